package sandbox

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/trial"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/experimental"
)

// programVariable makes this process a worker, for the program that it names.
const programVariable = "COURSE_SANDBOX_PROGRAM"

// In init, so that any program that has this package can be its worker, a test too.
func init() {
	if file := os.Getenv(programVariable); file != "" {
		serve(file)
		os.Exit(0)
	}
}

const (
	maxCompileTime = 2 * time.Minute
	// maxHeap is for all of a worker: a test's memory, a module's, and compiling either.
	maxHeap = 4 * maxMemory
)

// A server is the far end of a [worker].
type server struct {
	engine  wazero.Runtime
	program wazero.CompiledModule
	memory  memory
	live    uint64 // the heap after the last collection

	mu       sync.Mutex // shared with watch
	outcomes *gob.Encoder
	test     *test
}

// serve compiles a program, says whether it could, and then runs jobs until there are no more.
func serve(file string) {
	signal.Ignore(os.Interrupt) // the parent ends us; if Ctrl-C did, it might blame a test
	s := &server{outcomes: gob.NewEncoder(os.Stdout), test: &test{start: processorTime(), limit: maxCompileTime}}
	compilers := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(compilers + 2) // a test and its module must leave a thread for watch
	go s.watch()
	if err := s.compile(file, compilers); err != nil {
		o := trial.Outcome{Output: err.Error()}
		if _, ours := errors.AsType[*fs.PathError](err); !ours {
			o = trial.Outcome{Stopped: trial.Limit(err.Error())}
		}
		s.report(o)
		return
	}
	// A collection would wait for the Wasm to end, and hold up watch. We collect between runs.
	debug.SetGCPercent(-1)
	debug.FreeOSMemory()
	s.memory.bytes = make([]byte, 0, maxMemory) // pages cost nothing until they are touched
	s.live = heap()
	s.report(trial.Outcome{Passed: true})
	for jobs := gob.NewDecoder(os.Stdin); ; s.tidy() {
		var job trial.Job
		if jobs.Decode(&job) != nil {
			return
		}
		s.report(s.run(job))
	}
}

func (s *server) compile(file string, compilers int) error {
	binary, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	// With GODEBUG=panicnil=1, which a program can set for itself, a test that recovers would
	// take panic(nil) for a return, and pass. No setting can be given whose name has a comma.
	binary = bytes.ReplaceAll(binary, []byte("panicnil"), []byte("panic,il"))
	cache, err := wazero.NewCompilationCacheWithDir(file + ".code")
	if err != nil {
		return err
	}
	debug.SetGCPercent(300)
	ctx := experimental.WithCompilationWorkers(context.Background(), compilers)
	s.engine = wazero.NewRuntimeWithConfig(ctx, wazero.NewRuntimeConfig().WithCompilationCache(cache).WithDebugInfoEnabled(false))
	if err := s.offer(ctx); err != nil {
		return err
	}
	s.program, err = s.engine.CompileModule(ctx, binary)
	return err
}

func (s *server) report(o trial.Outcome) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.test = nil
	s.outcomes.Encode(o)
}

// watch ends the process when what it is at has run out of time, or the heap is too large.
func (s *server) watch() {
	var before time.Duration
	for range time.Tick(20 * time.Millisecond) {
		s.mu.Lock()
		now := processorTime()
		if s.test != nil && s.test.inModule.Load() {
			s.test.surcharge.Add(int64(now-before) * (slowdown - 1))
		}
		before = now
		switch t := s.test; {
		case t == nil:
		case t.took() > t.limit:
			s.quit(trial.Time)
		case t.deadline != 0 && now > t.deadline:
			s.quit(trial.Endless)
		case heap() > maxHeap:
			s.quit(trial.Memory)
		}
		s.mu.Unlock()
	}
}

// quit needs the lock.
func (s *server) quit(past trial.Limit) {
	s.outcomes.Encode(trial.Outcome{Output: string(s.test.output), Check: s.test.check, Stopped: past, Took: s.test.took() / slowdown})
	os.Exit(0)
}

// tidy collects garbage if there is much. No Wasm may be running.
func (s *server) tidy() {
	if heap() > s.live+32<<20 {
		runtime.GC()
		s.live = heap()
	}
}

func heap() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
