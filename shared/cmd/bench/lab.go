package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/oracle"
)

const (
	step1, step2, step3, step4 = "step1-int", "step2-env", "step3-eff", "step4-fun"
	step7, step8, capstone     = "step7-alloc", "step8-toplevel", "capstone"

	// faulty is the shape funs with an arity error on its second line.
	faulty = "faulty"
	// unfinished is the shape sum cut off after a "+": its peak is what waits for the end.
	unfinished = "unfinished sum"
)

// A job is a tool at work on one workload.
type job struct {
	tool, shape string
	n           int
}

type sample struct{ ms, mb float64 }

type lab struct {
	dir     string
	shrink  int
	jobs    []job
	samples map[job][]sample
}

// median returns a job's figures. Before they are measured, it notes that they are wanted.
func (l *lab) median(tool, shape string, n int) sample {
	j := job{tool, shape, max(2, n/l.shrink)}
	if !slices.Contains(l.jobs, j) {
		l.jobs = append(l.jobs, j)
	}
	if len(l.samples[j]) == 0 {
		return sample{1, 1}
	}
	var ms, mb []float64
	for _, s := range l.samples[j] {
		ms, mb = append(ms, s.ms), append(mb, s.mb)
	}
	slices.Sort(ms)
	slices.Sort(mb)
	return sample{ms[len(ms)/2], mb[len(mb)/2]}
}

// measure takes the jobs in turns, so that a busy moment does not fall on one of them alone.
func (l *lab) measure(runs int) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	commands := map[job][]string{}
	for _, j := range l.jobs {
		if commands[j], err = l.prepare(j); err != nil {
			return err
		}
	}
	for run := range runs {
		fmt.Fprintf(os.Stderr, "run %d of %d\n", run+1, runs)
		for _, j := range l.jobs {
			out, err := exec.Command(self, append([]string{"-measure", "--"}, commands[j]...)...).Output()
			if err != nil {
				return fmt.Errorf("%v: %w", j, err)
			}
			var ns, bytes, status float64
			if _, err := fmt.Sscan(string(out), &ns, &bytes, &status); err != nil || (status != 0) != (j.shape == faulty || j.shape == unfinished) {
				return fmt.Errorf("%v: exit status %v", j, status)
			}
			l.samples[j] = append(l.samples[j], sample{ns / 1e6, bytes / 1e6})
		}
	}
	return nil
}

// prepare writes a job's input, and returns its command.
func (l *lab) prepare(j job) ([]string, error) {
	in, out := filepath.Join(l.dir, fmt.Sprint(j.shape, j.n)), filepath.Join(l.dir, "out")
	if isExample(j.shape) {
		return l.prepareExample(j, in)
	}
	if j.tool == "tcc" {
		return []string{"tcc", "-c", "-o", out, in + ".c"}, os.WriteFile(in+".c", []byte(oracle.WorkloadInC(j.shape, j.n)), 0o666)
	}
	var program string
	switch j.shape {
	case unfinished:
		program = oracle.Workload("sum", j.n) + "+"
	case statements:
		program = statementWorkload(j.n)
	case faulty:
		program = strings.Replace(oracle.Workload("funs", j.n), "f0(s, a)", "f0(s)", 1)
	default:
		program = oracle.Workload(j.shape, j.n)
	}
	if err := os.WriteFile(in, []byte(program), 0o666); err != nil {
		return nil, err
	}
	switch j.tool {
	case "wat2wasm":
		return []string{j.tool, "-o", out, in + ".wat"}, exec.Command(filepath.Join(l.dir, step8), "-o", in+".wat", in).Run()
	case step7, step8, capstone, imperative:
		return []string{filepath.Join(l.dir, j.tool), "-o", out, in}, nil
	}
	return []string{filepath.Join(l.dir, j.tool), in}, nil
}

// measureCommand runs in a small process of its own: on Linux a child's peak
// memory starts at its parent's, and ours has held every workload.
func measureCommand(args []string) error {
	cmd := exec.Command(args[0], args[1:]...)
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil {
		return err
	}
	_, err := fmt.Println(time.Since(start).Nanoseconds(), peakMemory(cmd.ProcessState), cmd.ProcessState.ExitCode())
	return err
}
