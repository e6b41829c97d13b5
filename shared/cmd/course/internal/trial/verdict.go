package trial

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"
)

var (
	// framing matches the lines that package testing prints, which start with a ^V.
	framing = regexp.MustCompile(`\x16 *(?:(?:===|---) [A-Z]+.*|PASS|FAIL)\n|\x16`)
	logged  = regexp.MustCompile(`(?m)^ +\S+\.go:\d+: (.*)`)
	fatal   = regexp.MustCompile(`(?m)^((?:panic|fatal error): .*)`)
	// runaway matches what package exercise says of a solution that it has stopped.
	runaway        = regexp.MustCompile(`(?m)^((?:endless loop|stack overflow|out of memory)\b.*)`)
	firstOfProgram = regexp.MustCompile(`\nprogram:\n  \| (.*)`)
	// ownFrame matches a call, in a stack trace, of a function in an exercise's source.
	ownFrame = regexp.MustCompile(`(?m)^\S*/exercises/[^\s/]+\.\S+\(.*\n\t.*/([^/]+\.go:\d+)`)
)

// judge words an outcome. What was printed can only choose the words: whether the test passed is already known.
func judge(o Outcome, timeout time.Duration) Verdict {
	if o.Passed {
		return Verdict{Passed: true}
	}
	output, ended := o.Output, strings.Contains(o.Output, "\x16--- ")
	if _, own, started := strings.Cut(output, "\x16=== RUN   TestCourse\n"); started {
		output = own // the rest may be another exercise's
	}
	output = framing.ReplaceAllString(output, "")
	reason := cmp.Or(find(runaway, output), find(fatal, output))
	switch printed, trace, overflowed := strings.Cut(output, "runtime: goroutine stack exceeds"); {
	case overflowed: // its trace is the same few lines a hundred times
		reason, output = string(Stack), printed
		if site := find(ownFrame, trace); site != "" {
			reason += " through " + site
		}
	case o.Stopped == Memory:
		reason = string(o.Stopped)
		output, _, _ = strings.Cut(output, "runtime: out of memory")
	case o.Stopped == Time:
		reason = fmt.Sprintf("%s after %s", o.Stopped, timeout)
	case o.Stopped != "":
		reason = string(o.Stopped)
	case ended:
		reason = cmp.Or(reason, find(logged, output), "failed")
	}
	if o.Stopped == Endless {
		reason += ", on the program " + find(firstOfProgram, o.Check)
	}
	if o.Check != "" {
		output += strings.TrimPrefix(o.Check, "\n") + "\n"
	}
	return Verdict{Reason: cmp.Or(reason, "the test program exited early"), Output: clip(output)}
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
