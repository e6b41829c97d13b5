package trial

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const maxBuildTime = 10 * time.Minute

// goWith runs a go command on the source under test and some added files.
// If the command objects, it returns what it said, with the course's own file names.
func (r *runner) goWith(parent context.Context, added map[string][]byte, verb string, args ...string) (complaints string, err error) {
	files := map[string][]byte{}
	maps.Copy(files, r.changed)
	maps.Copy(files, added)
	overlay, err := catalog.Overlay(r.scratch, files)
	if err != nil {
		return "", err
	}
	ctx, stop := context.WithTimeout(parent, maxBuildTime)
	defer stop()
	cmd := r.course.Go(ctx, append([]string{verb, overlay}, args...)...)
	if cmd.Env = append(cmd.Env, "GOTMPDIR="+r.scratch); r.grader != nil {
		// A stack trace is not to name the instructor's folders, nor an import to be looked up anywhere.
		cmd.Env = append(cmd.Env, "GOOS=wasip1", "GOARCH=wasm", "CGO_ENABLED=0", "GOPROXY=off", "GOFLAGS=-buildvcs=false -trimpath")
	}
	killWholeGroup(cmd)
	out, err := cmd.CombinedOutput()
	_, objected := errors.AsType[*exec.ExitError](err)
	switch {
	case parent.Err() != nil:
		return "", parent.Err()
	case ctx.Err() != nil:
		return "took too long to compile", nil
	case objected:
		return cmp.Or(r.shorten(string(out)), err.Error()), nil
	}
	return "", err
}

// shorten drops the way to the scratch directory from the file names in a text.
func (r *runner) shorten(text string) string {
	relative, _ := filepath.Rel(r.course.Root, r.scratch) // the go command prints whichever is shorter
	way := regexp.MustCompile(`(?:` + regexp.QuoteMeta(r.scratch) + `|(?:\./)?` + regexp.QuoteMeta(cmp.Or(relative, r.scratch)) + `)[/\\]\w+[/\\]`)
	return way.ReplaceAllString(text, "")
}

// build links a program for some suites.
func (r *runner) build(ctx context.Context, suites []*suite) (file, complaints string, err error) {
	if slices.ContainsFunc(suites, func(s *suite) bool { return s.inside }) {
		var source []string // if it compiles without the tests, it names nothing of theirs
		for _, s := range suites {
			source = append(source, s.source...)
		}
		if complaints, err := r.compile(ctx, nil, source); complaints != "" || err != nil {
			return "", complaints, err
		}
	}
	guest := nativeGuest
	if r.grader != nil {
		guest = r.grader.box.Guest
	}
	file = filepath.Join(r.scratch, rand.Text()+".exe")
	// The tests are compiled anew for each solution, and without inlining that takes a third less. Stack traces need no debug information.
	verb, args := "build", []string{"-gcflags=" + r.course.Module() + "/..." + external + "=-l", "-ldflags=-s -w", "-o", file, "./" + programDir}
	if suites[0].needsGoTest {
		verb, args = "test", append([]string{"-c", "-vet=off"}, args...)
	}
	complaints, err = r.goWith(ctx, bundle(r.course.Module(), guest, suites), verb, args...)
	return file, complaints, err
}

// compile compiles packages, and links nothing.
func (r *runner) compile(ctx context.Context, added map[string][]byte, packages []string) (complaints string, err error) {
	if packages == nil {
		return "", nil
	}
	return r.goWith(ctx, added, "build", append([]string{"-o", os.DevNull}, packages...)...)
}

const notCompiled = "does not compile: "

var firstComplaint = regexp.MustCompile(`(?m)^([^#\s].*)`)

func compileError(complaints string) Verdict {
	return Verdict{Reason: notCompiled + find(firstComplaint, complaints), Output: clip(complaints)}
}

// discreetly fails the visible tests of a suite that does not compile. The
// compiler quotes what it objects to, so it is asked again without the hidden tests.
func (r *runner) discreetly(ctx context.Context, s *suite) error {
	complaints, err := r.compile(ctx, nil, s.source)
	visible := s.only(false)
	if files, packages := visible.overlay(); complaints == "" && err == nil {
		complaints, err = r.compile(ctx, files, packages)
	}
	if complaints != "" {
		s.fail(s.tests, compileError(complaints))
	} else {
		s.fail(visible.tests, Verdict{Reason: notCompiled + "it does not fit the hidden tests; keep the names and signatures that were handed out"})
	}
	return err
}

// vet records the first complaint about each result that is otherwise solved. It asks "go test", which makes only
// some of vet's checks. In grading the tests are ours, and with them hidden it has nothing to link or to run.
func (r *runner) vet(ctx context.Context, results ...*Result) {
	results = slices.DeleteFunc(results, func(res *Result) bool { return !res.Solved() })
	if len(results) == 0 {
		return
	}
	args, hidden := []string{"-run", "^$"}, map[string][]byte{}
	for _, res := range results {
		if args = append(args, "./"+res.Dir); r.grader != nil {
			tests, _ := fs.Glob(r.course.Files, res.Dir+"/*_test.go")
			for _, name := range tests {
				hidden[name] = nil
			}
		}
	}
	complaints, _ := r.goWith(ctx, hidden, "test", args...) // no grade depends on it
	for _, res := range results {
		res.Vet = find(regexp.MustCompile(`(`+regexp.QuoteMeta(filepath.FromSlash(res.Dir+"/"))+`.*\.go:\d+:.*)`), complaints)
	}
}
