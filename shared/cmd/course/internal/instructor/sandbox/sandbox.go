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
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

const (
	maxMemory = 512 << 20 // which leaves room for the tool within Gradescope's 768 MB
	// slowdown is how many seconds of processor time count as one of "go test".
	slowdown   = 10
	maxWorkers = 4096 // more than any machine has processors, which is how many tests run at once
)

// A program is a test program with its workers. It is safe for concurrent use.
type program struct {
	file string
	idle chan *worker
}

// For returns the sandbox for a course.
func For(c *catalog.Course) *trial.Sandbox {
	return &trial.Sandbox{Guest: guest, Changed: adapt(c.Files, c.Module()), Open: open}
}

// open compiles a program, and keeps the machine code beside it for later workers.
func open(ctx context.Context, file string) (trial.Program, trial.Limit, error) {
	p := &program{file, make(chan *worker, maxWorkers)}
	w, refused, err := p.start(ctx)
	if w != nil {
		p.idle <- w
	}
	return p, refused, err
}

func (p *program) Run(ctx context.Context, job trial.Job) (o trial.Outcome, err error) {
	var w *worker
	select {
	case w = <-p.idle:
	default:
		if w, o.Stopped, err = p.start(ctx); w == nil {
			return o, err
		}
	}
	w.jobs.Encode(job) // if the worker is gone, there is no outcome either
	if o = w.await(ctx, job.Limit*slowdown); o.Stopped != "" {
		w.end()
	} else {
		p.idle <- w
	}
	return o, ctx.Err()
}

func (p *program) Close() {
	for len(p.idle) > 0 {
		(<-p.idle).end()
	}
}

// A worker is the near end of a process that runs [serve].
type worker struct {
	process  *exec.Cmd
	jobs     *gob.Encoder
	outcomes *gob.Decoder
}

func (p *program) start(ctx context.Context) (*worker, trial.Limit, error) {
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
func (w *worker) await(ctx context.Context, limit time.Duration) (o trial.Outcome) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute+50*min(limit, 24*time.Hour))
	defer cancel()
	defer context.AfterFunc(ctx, func() { w.process.Process.Kill() })()
	if w.outcomes.Decode(&o) != nil {
		return trial.Outcome{Stopped: trial.Engine}
	}
	return o
}

func (w *worker) end() {
	w.process.Process.Kill()
	w.process.Wait()
}
