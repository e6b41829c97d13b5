package trial

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"os/exec"
	"path"
	"path/filepath"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/trial/rules"
)

// InPlace tests a student's own exercises where they are, each for at most timeout and with no sandbox. It returns
// the results in the same order. Unless it is nil, each gets every result as soon as it is known, one call at a time.
func InPlace(ctx context.Context, c *catalog.Course, exercises []*catalog.Exercise, timeout time.Duration, each func(Result)) ([]Result, error) {
	r := &runner{course: c, timeout: timeout, slots: newSlots(), each: each}
	results := newResults(exercises)
	for i, e := range exercises {
		results[i].Refused, _ = rules.Check(c.Module(), sourceOf(c.Files, e)) // the compiler tells of a syntax error
	}
	return results, r.runAll(ctx, results)
}

// sourceOf reads what grading would take of an exercise.
func sourceOf(course fs.FS, e *catalog.Exercise) map[string][]byte {
	files := map[string][]byte{}
	fs.WalkDir(course, e.Dir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && catalog.IsLeftover(entry.Name()) {
			return fs.SkipDir
		}
		if catalog.IsSource(name) {
			if text, _ := fs.ReadFile(course, name); catalog.Builds(build.Default, path.Base(name), text) && !isCommand.Match(text) {
				files[name] = text
			}
		}
		return nil
	})
	return files
}

// A native program runs as "go test" would run it, with a process for each test.
type native struct{ file, root, scratch string }

const (
	passStatus = 77
	// nativeGuest stands in for [Sandbox.Guest].
	nativeGuest = `package main

import (
	"os"
	"strconv"
)

func chosen() int32 {
	n, _ := strconv.Atoi(os.Getenv("COURSE_TEST"))
	return int32(n)
}

func pass() { os.Exit(77) }
`
)

var errFlood = errors.New(string(Output))

func (n native) Run(parent context.Context, job Job) (Outcome, error) {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	cmd := exec.CommandContext(ctx, n.file)
	cmd.Dir = filepath.Join(n.root, job.Dir)
	cmd.Env = append(cmd.Environ(), fmt.Sprint("COURSE_TEST=", job.Test), "TMPDIR="+n.scratch,
		"GODEBUG=", "GOGC=", "GOMEMLIMIT=", "GOMAXPROCS=", "GOTRACEBACK=")
	out := &cappedBuffer{full: func() { stop(errFlood) }}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = out, out, time.Second
	killWholeGroup(cmd)
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return Outcome{}, err
	}
	defer time.AfterFunc(job.Limit, func() { stop(errors.New(string(Time))) }).Stop()
	cmd.Wait()
	o := Outcome{Passed: cmd.ProcessState.ExitCode() == passStatus, Output: out.kept.String(), Took: time.Since(start)}
	if cause := context.Cause(ctx); cause != nil {
		o.Passed, o.Stopped = false, Limit(cause.Error())
	}
	return o, parent.Err()
}

func (native) Close() {}

type cappedBuffer struct {
	kept bytes.Buffer
	full func()
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	room := MaxOutput - b.kept.Len()
	if len(p) > room {
		b.full()
	}
	b.kept.Write(p[:min(len(p), room)])
	return len(p), nil
}
