package trial

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	maxOutput    = 1 << 20 // bytes from one run of an exercise's tests
	maxBuildTime = 10 * time.Minute
)

// An attempt is one run of "go test -json".
type attempt struct {
	*runner
	Result
	trusted bool
	running []string
	output  map[string][]byte // by test; "" has the rest
	built   bool
	stopped error // why we killed it
	took    time.Duration
}

// An event is a line from "go test -json".
type event struct{ Action, Test, Output, FailedBuild string }

var errFlood = errors.New("printed more than 1 MiB")

func (a *attempt) run(parent context.Context, timeout time.Duration) error {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	skip := slices.Sorted(maps.Keys(a.Verdicts))
	// Go's own timeout does not cover init functions, so it is only a backstop to ours.
	args := []string{"test", "-json", "-vet=off", "-timeout", (a.timeout + time.Minute).String(), "-skip", "^(" + strings.Join(skip, "|") + ")$"}
	if a.sentinel != "" {
		args = append(args, "-count=1")
	}
	cmd := a.course.Go(ctx, append(args, "./"+a.Dir)...)
	cmd.Env = append(cmd.Env, "GOTMPDIR="+a.scratch)
	cmd.WaitDelay = time.Second
	killWholeGroup(cmd)
	var complaints strings.Builder
	cmd.Stderr = &complaints
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}

	clock := time.AfterFunc(maxBuildTime, func() { stop(errors.New("took too long to compile")) })
	var started time.Time
	var last event
	for events, size := json.NewDecoder(stdout), 0; ctx.Err() == nil; {
		var e event
		if events.Decode(&e) != nil {
			break
		}
		if e.Action == "start" {
			clock.Stop()
			started, clock = time.Now(), time.AfterFunc(timeout, func() { stop(fmt.Errorf("timed out after %s", a.timeout)) })
		}
		if size += len(e.Output); size > maxOutput {
			stop(errFlood)
		}
		a.note(last)
		last = e
	}
	clock.Stop()
	// The last event is the whole program's, but bears the name of a test that it died in.
	if a.stopped = context.Cause(ctx); a.stopped != nil {
		a.note(last)
	}
	a.built, a.took = !started.IsZero() && last.FailedBuild == "", time.Since(started)
	stop(nil)
	cmd.Wait()
	if last.Action == "" && a.stopped == nil {
		return fmt.Errorf("go test did not run:\n%s", complaints.String())
	}
	for _, name := range a.running {
		a.Verdicts[name] = a.crash(name)
	}
	return parent.Err()
}

func (a *attempt) note(e event) {
	name, subtest, _ := strings.Cut(e.Test, "/")
	if !a.trusted {
		a.trusted, name = e.Action == "pass" && name == a.sentinel, ""
	}
	if !framing.MatchString(e.Output) {
		a.output[name] = append(a.output[name], e.Output...)
	}
	if subtest != "" || !a.Has(name) {
		return
	}
	switch e.Action {
	case "run":
		a.running = append(a.running, name)
	case "pass", "fail", "skip":
		a.running = slices.DeleteFunc(a.running, func(other string) bool { return other == name })
		output := clip(string(a.output[name]), 4000)
		a.Verdicts[name] = Verdict{e.Action == "pass", cmp.Or(find(fatal, output), find(logged, output), "failed"), output}
	}
}

var (
	framing  = regexp.MustCompile(`^\s*(=== [A-Z]+ |--- [A-Z]+: |(PASS|FAIL)\s|ok  \t)`)
	logged   = regexp.MustCompile(`(?m)^ +\S+\.go:\d+: (.*)`)
	fatal    = regexp.MustCompile(`(?m)^((?:panic|fatal error): .*)`)
	compiler = regexp.MustCompile(`(?m)^([^#\s].*)`)
)

// crash explains why a test has no result. With no name, it explains why none started.
func (a *attempt) crash(name string) Verdict {
	output := string(a.output[name])
	reason := cmp.Or(find(fatal, output), "the test program exited early")
	switch {
	case a.stopped != nil:
		reason = a.stopped.Error()
	case !a.built:
		reason = "does not compile: " + find(compiler, output)
	}
	return Verdict{Reason: reason, Output: clip(output, 4000)}
}

func find(pattern *regexp.Regexp, text string) string {
	if match := pattern.FindStringSubmatch(text); match != nil {
		return clip(match[1], 200)
	}
	return ""
}

func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:size], "") + "..."
}
