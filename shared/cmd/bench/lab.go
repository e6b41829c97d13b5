package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A job is a tool at work on one workload.
type job struct {
	tool, shape string
	n           int
}

// A sample is a time and a peak of memory. A median also has the least and the greatest time.
type sample struct{ ms, mb, least, most float64 }

func (s sample) String() string { return fmt.Sprintf("%.0f ms (%.0f–%.0f)", s.ms, s.least, s.most) }

type lab struct {
	dir     string
	shrink  int
	jobs    []job
	samples map[job][]sample
	printed map[string][]byte // by the first tool to run each program
}

func (l *lab) size(n int) int { return max(2, n/l.shrink) }

// median returns a job's figures. Before they are measured, it notes that they are wanted.
func (l *lab) median(tool, shape string, n int) sample {
	j := job{tool, shape, l.size(n)}
	if !slices.Contains(l.jobs, j) {
		l.jobs = append(l.jobs, j)
	}
	if len(l.samples[j]) == 0 {
		return sample{ms: 1, mb: 1}
	}
	var ms, mb []float64
	for _, s := range l.samples[j] {
		ms, mb = append(ms, s.ms), append(mb, s.mb)
	}
	slices.Sort(ms)
	slices.Sort(mb)
	return sample{ms[len(ms)/2], mb[len(mb)/2], ms[0], ms[len(ms)-1]}
}

// measure takes the jobs in turns, so that a busy moment does not fall on one of them alone.
func (l *lab) measure(runs int) (err error) {
	commands := map[job][]string{}
	for _, j := range l.jobs {
		if commands[j], err = l.prepare(j); err != nil {
			return err
		}
	}
	for run := range runs {
		fmt.Fprintf(os.Stderr, "run %d of %d\n", run+1, runs)
		for _, j := range l.jobs {
			s, err := l.once(j, commands[j])
			if err != nil {
				return fmt.Errorf("%v: %w", j, err)
			}
			l.samples[j] = append(l.samples[j], s)
		}
	}
	return nil
}

func (l *lab) once(j job, command []string) (s sample, err error) {
	self, err := os.Executable()
	if err != nil {
		return s, err
	}
	args, stdout := []string{"-measure"}, filepath.Join(l.dir, "stdout")
	if programs[j.shape] != "" {
		args = append(args, "-stdout", stdout)
	}
	if _, err := os.Stat(l.file(j) + ".in"); err == nil {
		args = append(args, "-stdin", l.file(j)+".in")
	}
	out, err := exec.Command(self, slices.Concat(args, []string{"--"}, command)...).Output()
	if err != nil {
		return s, err
	}
	var ns, peak, status float64
	if _, err := fmt.Sscan(string(out), &ns, &peak, &status); err != nil || (status != 0) != (j.shape == faulty || j.shape == unfinished) {
		return s, fmt.Errorf("exit status %v", status)
	}
	if programs[j.shape] != "" {
		err = l.compare(l.file(j), stdout)
	}
	return sample{ms: ns / 1e6, mb: peak / 1e6}, err
}

// compare makes sure that a program does the same work in each of its languages.
func (l *lab) compare(program, stdout string) error {
	got, err := os.ReadFile(stdout)
	if want, ok := l.printed[program]; ok && err == nil && !bytes.Equal(got, want) {
		return fmt.Errorf("printed %.200q, and an earlier run printed %.200q", got, want)
	}
	l.printed[program] = got
	return err
}

// measureCommand runs in a small process of its own: on Linux a child's peak
// memory starts at its parent's, and ours has held every workload.
func measureCommand(args []string, stdin, stdout string) (err error) {
	cmd := exec.Command(args[0], args[1:]...)
	if cmd.Stdin, err = os.Open(stdin); err != nil {
		return err
	}
	if cmd.Stdout, err = os.Create(stdout); err != nil {
		return err
	}
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil {
		return err
	}
	_, err = fmt.Println(time.Since(start).Nanoseconds(), peakMemory(cmd.ProcessState), cmd.ProcessState.ExitCode())
	return err
}
