package trial

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const maxBuildTime = 10 * time.Minute

// An overlay maps names in the course to the files that the go command must read instead. With "", it sees none.
type overlay map[string]string

//go:embed limits/limits.go
var limitsSource string

// limited has the files that put exercises under package limits. Being imported, it starts before their code does.
func (r *runner) limited(exercises ...*catalog.Exercise) map[string][]byte {
	files := map[string][]byte{"course-limits/limits.go": []byte(limitsSource + "\nfunc init() { Enforce() }\n")}
	for _, e := range exercises {
		files[e.Dir+"/course-limits.go"] = fmt.Appendf(nil, "package %s\n\nimport _ %q\n", e.Package, r.course.Module()+"/course-limits")
	}
	return files
}

// goWith runs a go command on the source under test and some added files, of which a nil one is hidden.
// If the command objects, it returns what it said, with the course's own file names.
func (r *runner) goWith(parent context.Context, added map[string][]byte, verb string, args ...string) (complaints string, err error) {
	dir, err := os.MkdirTemp(r.scratch, "")
	if err != nil {
		return "", err
	}
	replace := maps.Clone(r.sources)
	for name, text := range added {
		if replace[name] = ""; text != nil {
			replace[name] = filepath.Join(dir, name)
		}
	}
	description, _ := json.Marshal(map[string]overlay{"Replace": replace})
	if err := errors.Join(catalog.Write(dir, added), os.WriteFile(dir+".json", description, 0o666)); err != nil {
		return "", err
	}
	ctx, stop := context.WithTimeout(parent, maxBuildTime)
	defer stop()
	cmd := r.course.Go(ctx, append([]string{verb, "-overlay", dir + ".json"}, args...)...)
	cmd.Env = append(cmd.Env, "GOTMPDIR="+r.scratch)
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

// noDebugInfo saves the linker time. Stack traces do not need it.
const noDebugInfo = "-ldflags=-s -w"

const notCompiled = "does not compile: "

var firstComplaint = regexp.MustCompile(`(?m)^([^#\s].*)`)

// buildAlone makes an exercise's test program as "go test" does, or else fails its tests.
func (r *runner) buildAlone(ctx context.Context, res Result) (program string, err error) {
	added := r.limited(res.Exercise)
	added[res.Dir+"/0_test.go"] = fmt.Appendf(nil, "package %s\n\nimport \"testing\"\n\nfunc %s(*testing.T) {}\n", res.Package, r.sentinel)
	program = filepath.Join(r.scratch, strings.ReplaceAll(res.Dir, "/", "-")+".exe")
	complaints, err := r.goWith(ctx, added, "test", "-c", "-vet=off", noDebugInfo, "-o", program, "./"+res.Dir)
	if complaints != "" {
		res.failRest(Verdict{Reason: notCompiled + find(firstComplaint, complaints), Output: clip(complaints)})
	}
	return program, err
}

// vet returns the first complaint about each of some exercises, which must compile. It asks "go test",
// which makes only some of vet's checks. In grading the tests are ours, and hiding them saves linking them.
func (r *runner) vet(ctx context.Context, exercises []*catalog.Exercise) map[*catalog.Exercise]string {
	args, hidden := []string{"-run", "^$"}, map[string][]byte{}
	for _, e := range exercises {
		args = append(args, "./"+e.Dir)
		if r.grading() {
			tests, _ := fs.Glob(r.course.Files, e.Dir+"/*_test.go")
			for _, name := range tests {
				hidden[name] = nil
			}
		}
	}
	complaints, _ := r.goWith(ctx, hidden, "test", args...) // no grade depends on it
	first := map[*catalog.Exercise]string{}
	for _, e := range exercises {
		first[e] = find(regexp.MustCompile(`(`+regexp.QuoteMeta(filepath.FromSlash(e.Dir+"/"))+`.*\.go:\d+:.*)`), complaints)
	}
	return first
}
