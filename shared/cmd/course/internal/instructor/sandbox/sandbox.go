// Package sandbox runs test programs that were built for wasip1, each test in a fresh instance
// that has no files, environment, processes or sockets.
//
// Go cannot interrupt compiled Wasm. So the instances run in workers, which are
// copies of this process, and a worker ends itself when a test is past a limit.
package sandbox

import (
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"
)

// A Job is a test to run.
type Job struct {
	Test  int32         // its number in the program
	Limit time.Duration // as "go test" would take it
	// Files, unless it is nil, is what the test finds on a disk in memory, where it starts in Dir.
	Files map[string][]byte
	Dir   string
}

// An Outcome is what came of a [Job].
type Outcome struct {
	Passed  bool
	Output  string
	Stopped Limit         // that ended it, if any
	Took    time.Duration // in the units of [Job.Limit]
}

// A Limit is something that a test can run out of.
type Limit string

// The limits, as a student is told of them.
const (
	Time   Limit = "timed out"
	Output Limit = "printed more than 1 MiB"
	Stack  Limit = "stack overflow: look for an endless recursion"
	Memory Limit = "out of memory: more than 512 MiB in use; look for an endless loop or recursion"
	Engine Limit = "brought the sandbox down"
)

const (
	// MaxOutput is what a test may print.
	MaxOutput = 1 << 20
	maxMemory = 512 << 20 // which leaves room for the tool within Gradescope's 768 MB
	// slowdown is how many seconds of processor time count as one of "go test".
	slowdown = 10
)

// A Program is a test program with its workers. It is safe for concurrent use.
type Program struct {
	file string
	mu   sync.Mutex
	idle []*worker
}

// Open compiles a program, and keeps the machine code beside it for later workers.
// Refused says why, if the fault is the program's.
func Open(ctx context.Context, file string) (p *Program, refused Limit, err error) {
	p = &Program{file: file}
	w, refused, err := p.start(ctx)
	if w != nil {
		p.idle = append(p.idle, w)
	}
	return p, refused, err
}

// Run runs a test. An error is no fault of the program's.
func (p *Program) Run(ctx context.Context, job Job) (o Outcome, err error) {
	var w *worker
	p.mu.Lock()
	if last := len(p.idle) - 1; last >= 0 {
		w, p.idle = p.idle[last], p.idle[:last]
	}
	p.mu.Unlock()
	if w == nil {
		if w, o.Stopped, err = p.start(ctx); w == nil {
			return o, err
		}
	}
	w.jobs.Encode(job) // if the worker is gone, there is no outcome either
	if o = w.await(ctx, job.Limit*slowdown); o.Stopped != "" {
		w.end()
		return o, ctx.Err()
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, w)
	return o, ctx.Err()
}

// Close ends the workers.
func (p *Program) Close() {
	for _, w := range p.idle {
		w.end()
	}
	p.idle = nil
}

// A worker is the near end of a process that runs [serve].
type worker struct {
	process  *exec.Cmd
	jobs     *gob.Encoder
	outcomes *gob.Decoder
}

func (p *Program) start(ctx context.Context) (*worker, Limit, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, "", err
	}
	cmd := exec.Command(self)
	cmd.Env = []string{programVariable + "=" + p.file, fmt.Sprint("GOMAXPROCS=", runtime.GOMAXPROCS(0))}
	var in io.Writer
	var out io.Reader
	if in, err = cmd.StdinPipe(); err == nil {
		if out, err = cmd.StdoutPipe(); err == nil {
			err = cmd.Start()
		}
	}
	if err != nil {
		return nil, "", err
	}
	w := &worker{cmd, gob.NewEncoder(in), gob.NewDecoder(out)}
	ready := w.await(ctx, maxCompileTime)
	if ready.Passed {
		return w, "", nil
	}
	if w.end(); ready.Output != "" {
		return nil, "", fmt.Errorf("the sandbox does not start: %s", ready.Output)
	}
	return nil, ready.Stopped, ctx.Err()
}

// await returns the next outcome. The worker watches its own processor time, so
// the clock here is only for one that is stuck, and allows for a very busy machine.
func (w *worker) await(ctx context.Context, limit time.Duration) (o Outcome) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute+50*min(limit, 24*time.Hour))
	defer cancel()
	defer context.AfterFunc(ctx, func() { w.process.Process.Kill() })()
	if w.outcomes.Decode(&o) != nil {
		return Outcome{Stopped: Engine}
	}
	return o
}

func (w *worker) end() {
	w.process.Process.Kill()
	w.process.Wait()
}
