package trial

import (
	"context"
	"time"
)

// A Program runs one test at a time, each from a fresh start. An error is no fault of the program's.
type Program interface {
	Run(context.Context, Job) (Outcome, error)
	Close()
}

// A Sandbox is where a [Grader] runs programs, which it builds for wasip1.
type Sandbox struct {
	Guest   string            // a file for their package main, which declares chosen and pass
	Changed map[string][]byte // how the course differs there; nil hides a file
	// Open prepares to run a file. Refused says why not, if the fault is the program's.
	Open func(ctx context.Context, file string) (p Program, refused Limit, err error)
}

// A Job is a test to run.
type Job struct {
	Test   int32         // its number in the program
	Limit  time.Duration // as "go test" would take it
	Looped bool          // an earlier test of this exercise was [Endless]
	// Files, unless it is nil, is what the test finds on a disk in memory, where it starts in Dir.
	Files map[string][]byte
	Dir   string
}

// An Outcome is what came of a [Job].
type Outcome struct {
	Passed  bool
	Output  string
	Check   string        // package exercise's words for a check that never ended
	Stopped Limit         // that ended it, if any
	Took    time.Duration // in the units of [Job.Limit]
}

// A Limit is something that a test can run out of.
type Limit string

// The limits, as a student is told of them.
const (
	Time    Limit = "timed out"
	Endless Limit = "timed out in an endless loop"
	Output  Limit = "printed more than 1 MiB"
	Stack   Limit = "stack overflow: look for an endless recursion"
	Memory  Limit = "out of memory: more than 512 MiB in use; look for an endless loop or recursion"
	Engine  Limit = "brought the sandbox down"
)

// MaxOutput is what a test may print.
const MaxOutput = 1 << 20
