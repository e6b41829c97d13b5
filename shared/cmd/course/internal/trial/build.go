package trial

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const maxBuildTime = 10 * time.Minute

// An overlay maps names in the course to the files that the go command must read instead. With "", it sees none.
type overlay map[string]string

//go:embed limits/limits.go
var limits []byte

// limited has the files that put exercises under package limits. Being imported, it starts before their code does.
func (r *runner) limited(exercises ...*catalog.Exercise) map[string][]byte {
	files := map[string][]byte{"course-limits/limits.go": limits}
	for _, e := range exercises {
		files[e.Dir+"/course-limits.go"] = fmt.Appendf(nil, "package %s\n\nimport _ %q\n", e.Package, r.course.Module()+"/course-limits")
	}
	return files
}

// goWith runs a go command on the source under test and some added files.
// If the command objects, it returns what it said, with the course's own file names.
func (r *runner) goWith(parent context.Context, added map[string][]byte, verb string, args ...string) (complaints string, err error) {
	dir, err := os.MkdirTemp(r.scratch, "")
	if err != nil {
		return "", err
	}
	replace := maps.Clone(r.sources)
	for name := range added {
		replace[name] = filepath.Join(dir, name)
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
		return fmt.Sprintf("%s%v\n", r.shorten(string(out)), err), nil
	}
	return "", err
}

// shorten drops the way to the scratch directory from the file names in a text.
func (r *runner) shorten(text string) string {
	way := regexp.MustCompile(`(?:` + regexp.QuoteMeta(filepath.Dir(r.scratch)) + `|\S*)[/\\]` + filepath.Base(r.scratch) + `[/\\]\w+[/\\]`)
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
		complaints = strings.TrimSuffix(complaints, "exit status 1\n")
		res.failRest(Verdict{Reason: notCompiled + find(firstComplaint, complaints), Output: clip(complaints)})
	}
	return program, err
}

// vetChecks are those that "go test" makes before it runs any test.
var vetChecks = strings.Fields("-atomic -bools -buildtag -directive -errorsas -ifaceassert -nilfunc -printf -slog -stringintconv -tests")

// vet returns the first complaint about each of some exercises, which must compile.
func (r *runner) vet(ctx context.Context, exercises []*catalog.Exercise) map[*catalog.Exercise]string {
	args := slices.Clone(vetChecks)
	for _, e := range exercises {
		args = append(args, "./"+e.Dir)
	}
	complaints, _ := r.goWith(ctx, nil, "vet", args...) // no grade depends on it
	first := map[*catalog.Exercise]string{}
	for _, e := range exercises {
		first[e] = find(regexp.MustCompile(`(`+regexp.QuoteMeta(filepath.FromSlash(e.Dir+"/"))+`.*\.go:\d+:.*)`), complaints)
	}
	return first
}
