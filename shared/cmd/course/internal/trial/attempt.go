package trial

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/trial/limits"
)

const maxOutput = 1 << 20

var errFlood = errors.New("printed more than 1 MiB")

// An attempt is what came of one run of a test program.
type attempt struct {
	stopped error                       // why we killed it
	trusted bool                        // the sentinel passed
	state   map[string]string           // the last word about each test: RUN, PAUSE, CONT, PASS, FAIL or SKIP
	output  map[string]*strings.Builder // by test; "" has what came before the first
}

// attempt runs the tests that have no verdict yet.
func (r *runner) attempt(parent context.Context, program string, res Result, limit time.Duration) (*attempt, error) {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	skip := slices.Sorted(maps.Keys(res.Verdicts))
	// Go's own timeout does not cover init functions. It ends the program if we are killed.
	cmd := exec.CommandContext(ctx, program, "-test.v=test2json", "-test.timeout", (limit + time.Minute).String(),
		"-test.run", "^Test", "-test.skip", "^("+strings.Join(skip, "|")+")$")
	cmd.Dir = filepath.Join(r.tree, res.Dir)
	cmd.Env = append(cmd.Environ(), exerciseVariable+"="+res.Dir, "TMPDIR="+r.scratch,
		"GODEBUG=", "GOGC=", "GOMEMLIMIT=", "GOMAXPROCS=", "GOTRACEBACK=")
	out := &cappedBuffer{full: func() { stop(errFlood) }}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = out, out, time.Second
	killWholeGroup(cmd)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	go watchMemory(ctx, cmd.Process.Pid, stop)
	clock := time.AfterFunc(limit, func() { stop(fmt.Errorf("timed out after %s", r.timeout)) })
	cmd.Wait() // the output says more than the status
	clock.Stop()
	a := &attempt{stopped: context.Cause(ctx)}
	a.read(out.kept.String(), r.sentinel)
	return a, parent.Err()
}

type cappedBuffer struct {
	kept bytes.Buffer
	full func()
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	room := maxOutput - b.kept.Len()
	if len(p) > room {
		b.full()
	}
	b.kept.Write(p[:min(len(p), room)])
	return len(p), nil
}

// framing matches the lines that package testing prints, which start with a ^V.
var framing = regexp.MustCompile(`^ *(?:(?:===|---) ([A-Z]+):? *([^\s/]*)(/?).*|PASS|FAIL)\n`)

// read shares a test program's output out among its tests.
func (a *attempt) read(text, sentinel string) {
	a.state, a.output = map[string]string{}, map[string]*strings.Builder{"": {}}
	current := ""
	for piece := range strings.SplitSeq(text, "\x16") {
		if match := framing.FindStringSubmatch(piece); match != nil {
			piece = piece[len(match[0]):]
			switch word, name, isSubtest := match[1], match[2], match[3] != ""; {
			case !a.trusted:
				a.trusted = word == "PASS" && name == sentinel
			case name != "":
				if current = name; !isSubtest && word != "NAME" && word != "ATTR" {
					a.state[name] = word
				}
				a.output[name] = cmp.Or(a.output[name], new(strings.Builder))
			}
		}
		a.output[current].WriteString(piece)
	}
}

// judge gives verdicts to the tests that ended, and to those that the program died in. If there are none, all fail.
func (a *attempt) judge(res Result) {
	before := len(res.Verdicts)
	var running []string
	for _, t := range res.Tests {
		if _, done := res.Verdicts[t.Name]; done {
			continue
		}
		switch a.state[t.Name] {
		case "PASS":
			res.Verdicts[t.Name] = Verdict{Passed: true}
		case "FAIL", "SKIP":
			output := a.output[t.Name].String()
			res.Verdicts[t.Name] = Verdict{Reason: cmp.Or(find(fatal, output), find(logged, output), "failed"), Output: clip(output)}
		case "RUN", "CONT":
			running = append(running, t.Name)
		}
	}
	if a.stopped == errFlood && len(res.Verdicts) > before {
		return // earlier tests may have printed most of it
	}
	for _, name := range running {
		res.Verdicts[name] = a.crash(name)
	}
	if len(res.Verdicts) == before {
		res.failRest(a.crash(""))
	}
}

var (
	logged = regexp.MustCompile(`(?m)^ +\S+\.go:\d+: (.*)`)
	fatal  = regexp.MustCompile(`(?m)^((?:panic|fatal error): .*)`)
	// ownFrame matches a call, in a stack trace, of a function in an exercise's source.
	ownFrame = regexp.MustCompile(`(?m)^\S*/exercises/[^\s/]+\.\S+\(.*\n\t.*/([^/]+\.go:\d+)`)
)

// crash explains why a test has no result. With no name, it explains why none started.
func (a *attempt) crash(name string) Verdict {
	output := a.output[name].String()
	reason := cmp.Or(find(fatal, output), "the test program exited early")
	switch printed, trace, overflowed := strings.Cut(output, "runtime: goroutine stack exceeds"); {
	case overflowed: // its trace is the same few lines a hundred times
		reason, output = "stack overflow: look for an endless recursion", printed
		if site := find(ownFrame, trace); site != "" {
			reason += " through " + site
		}
	case strings.Contains(output, limits.ErrMemory.Error()):
		reason = limits.ErrMemory.Error()
	case a.stopped != nil:
		reason = a.stopped.Error()
	}
	return Verdict{Reason: reason, Output: clip(output)}
}

// find returns the pattern's first group, if it matches, short enough for a table.
func find(pattern *regexp.Regexp, text string) string {
	const most = 200
	match := pattern.FindStringSubmatch(text)
	switch {
	case match == nil:
		return ""
	case len(match[1]) > most:
		return strings.ToValidUTF8(match[1][:most], "") + "..."
	}
	return match[1]
}

// clip cuts the middle out of a long output. It keeps more of the end, where a test says what it got and wanted.
func clip(text string) string {
	const head, tail = 2000, 12000
	if len(text) <= head+tail {
		return text
	}
	return strings.ToValidUTF8(text[:head]+"\n...\n"+text[len(text)-tail:], "")
}
