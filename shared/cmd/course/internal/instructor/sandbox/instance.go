package sandbox

import (
	"bytes"
	"context"
	"crypto/rand"
	"strings"
	"sync/atomic"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/trial"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
	"github.com/tetratelabs/wazero/experimental/sysfs"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
	"github.com/tetratelabs/wazero/sys"

	"example.com/vareffect/shared/cmd/course/internal/instructor/sandbox/relay"
)

// guest is the file that a program's package main needs, to learn which test to run and to say that it passed.
// Only a directive can name these imports, and a submission may have none.
const guest = `package main

import "runtime/debug"

//go:wasmimport course chosen
func chosen() int32

//go:wasmimport course pass
func pass()

func init() {
	debug.SetMaxStack(128 << 20)
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(384 << 20) // so that garbage is collected before it counts
}
`

// A test is a job that is under way.
type test struct {
	number       int32
	start, limit time.Duration // of processor time
	surcharge    atomic.Int64  // for what is no slower here: sleeps, which take no time, and modules
	inModule     atomic.Bool
	looped       bool
	output       []byte        // under the server's lock, as are the next two
	check        string        // the one that is running, if any
	deadline     time.Duration // for that, in processor time; 0 is none
	passed       bool
	module       *moduleRun
	reply        []byte
}

func (t *test) took() time.Duration {
	return processorTime() - t.start + time.Duration(t.surcharge.Load())
}

// now is the test's clock, which a busy machine does not hurry.
func (t *test) now() int64 { return 1 + int64(t.took()/slowdown) }

func (t *test) sleep(ns int64) { t.surcharge.Add(min(ns, int64(t.limit)) * slowdown) }

// patience is the processor time after which one check of a program of some size is an endless loop, or 0 for never.
// A small program takes a right solution milliseconds, and a large one may take a slow solution all of its time.
func (t *test) patience(size uint32) time.Duration {
	switch small := size <= 1000; {
	case t.looped && small:
		return time.Second
	case t.looped:
		return 2 * time.Second
	case small:
		return max(18*time.Second, t.limit*6/100) // which is more only if -timeout is
	}
	return 0
}

// run runs a job in an instance of its own.
func (s *server) run(job trial.Job) trial.Outcome {
	t := &test{number: job.Test, start: processorTime(), limit: job.Limit * slowdown, looped: job.Looped}
	s.mu.Lock()
	s.test = t
	s.mu.Unlock()
	began := time.Now()
	date := func() (int64, int32) {
		now := began.Add(time.Duration(t.now()))
		return now.Unix(), int32(now.Nanosecond())
	}
	config := wazero.NewModuleConfig().WithName("").WithArgs("test").WithStdout(s).WithStderr(s).WithRandSource(rand.Reader).
		WithNanotime(t.now, 1).WithWalltime(date, 1).WithNanosleep(t.sleep)
	if job.Files != nil {
		mounts := wazero.NewFSConfig().(sysfs.FSConfig).WithSysFSMount(newDisk(job.Files), "/")
		config = config.WithFSConfig(mounts).WithEnv("PWD", "/"+job.Dir)
	}
	ctx := experimental.WithMemoryAllocator(context.Background(), &s.memory)
	instance, err := s.engine.InstantiateModule(ctx, s.program, config)
	if err == nil {
		instance.Close(ctx)
	}
	o := trial.Outcome{Passed: t.passed, Output: string(t.output), Check: t.check, Took: t.took() / slowdown}
	switch _, exited := err.(*sys.ExitError); {
	case o.Took > job.Limit: // by a sleep, which is over before watch can see it
		o.Passed, o.Stopped = false, trial.Time
	case t.passed:
	case s.memory.exhausted:
		o.Stopped = trial.Memory
	case err == nil || exited:
	case strings.Contains(err.Error(), "stack overflow"): // the engine's own
		o.Stopped = trial.Stack
	default:
		o.Stopped = trial.Engine
	}
	return o
}

// Write is the test's standard output and standard error.
func (s *server) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	room := trial.MaxOutput - len(s.test.output)
	if s.test.output = append(s.test.output, p[:min(len(p), room)]...); len(p) > room {
		s.quit(trial.Output)
	}
	return len(p), nil
}

// offer gives the engine all that a program can import.
func (s *server) offer(ctx context.Context) error {
	if _, err := wasi_snapshot_preview1.Instantiate(ctx, s.engine); err != nil {
		return err
	}
	course := s.engine.NewHostModuleBuilder("course")
	for name, f := range map[string]any{
		"chosen": func() int32 { return s.test.number },
		"pass": func() {
			s.test.passed = true
			panic(sys.NewExitError(0)) // as proc_exit does
		},
		"checking": func(_ context.Context, m api.Module, at, length, size uint32) {
			words, _ := m.Memory().Read(at, length)
			s.mu.Lock()
			defer s.mu.Unlock()
			s.test.check, s.test.deadline = string(words), 0
			if patience := s.test.patience(size); length > 0 && patience > 0 {
				s.test.deadline = processorTime() + patience
			}
		},
		"send": func(_ context.Context, m api.Module, at, size, isRequest uint32) int32 {
			message, _ := m.Memory().Read(at, size)
			s.test.reply = s.relay(bytes.Clone(message), isRequest != 0)
			return int32(len(s.test.reply))
		},
		"receive": func(_ context.Context, m api.Module, at uint32) { m.Memory().Write(at, s.test.reply) },
	} {
		course.NewFunctionBuilder().WithFunc(f).Export(name)
	}
	_, err := course.Instantiate(ctx)
	return err
}

// relay starts a module or answers it, and returns what it does next.
func (s *server) relay(message []byte, isRequest bool) []byte {
	t := s.test
	t.inModule.Store(true)
	defer t.inModule.Store(false)
	if isRequest {
		t.module = startModule(message)
	} else {
		var a relay.Answer
		relay.Decode(message, &a)
		t.module.answers <- a
	}
	e := <-t.module.events
	if e.Kind >= relay.Returned {
		t.module = nil
		s.tidy()
	}
	return relay.Encode(&e)
}

// A memory backs one instance after another, and is wiped in between.
type memory struct {
	bytes     []byte
	exhausted bool
}

func (m *memory) Allocate(_, _ uint64) experimental.LinearMemory {
	clear(m.bytes)
	m.bytes, m.exhausted = m.bytes[:0], false
	return m
}

func (m *memory) Reallocate(size uint64) []byte {
	if m.exhausted = size > maxMemory; m.exhausted {
		return nil
	}
	m.bytes = m.bytes[:size]
	return m.bytes
}

func (m *memory) Free() {}
