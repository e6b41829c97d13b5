package timing

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// Scripts compares the transcripts that two steps keep for the same input. It returns
// those in which something is printed at another time, and counts the others.
func Scripts(c *catalog.Course, a, b catalog.Step) (changed []Table, same int) {
	names, _ := fs.Glob(c.Files, b.Dir+"/testdata/*.txtar")
	for _, name := range names {
		before, after := readScript(c, a, path.Base(name)), readScript(c, b, path.Base(name))
		switch {
		case before.columns == nil || after.columns == nil || !slices.Equal(before.input, after.input):
		case sameTiming(before.columns[0].printed, after.columns[0].printed):
			same++
		default:
			after.columns = append(before.columns, after.columns...)
			changed = append(changed, after)
		}
	}
	return changed, same
}

const module = "(module ...)"

var moduleText = regexp.MustCompile(`(?ms)^\(module$.*?^\)$`)

// readScript returns a table without columns unless the step has the script, and that runs it with -echo on in.let.
func readScript(c *catalog.Course, s catalog.Step, base string) Table {
	text, _ := fs.ReadFile(c.Files, s.Dir+"/testdata/"+base)
	archive, files := txtar.Parse([]byte(strings.ReplaceAll(string(text), "\r\n", "\n"))), map[string]string{}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
	}
	caption, _, _ := strings.Cut(string(archive.Comment), "\n")
	t := Table{Name: strings.TrimSuffix(base, ".txtar"), Caption: strings.TrimPrefix(caption, "# ")}
	t.input = strings.Split(strings.TrimSuffix(files["in.let"], "\n"), "\n")
	if printed := split(moduleText.ReplaceAllString(files["out"], module)+files["err"], "in.let"); printed != nil && files["in.let"] != "" {
		t.columns = []column{{[]catalog.Step{s}, printed}}
	}
	return t
}

// sameTiming reports whether two steps print as much after each read, and fail alike.
// What a compiler says cannot be counted against sums, so then it matters only whether there is anything.
func sameTiming(a, b [][]string) bool {
	compiles := slices.ContainsFunc(slices.Concat(slices.Concat(a, b)...), func(line string) bool { return line == module || strings.HasPrefix(line, ";;") })
	return slices.EqualFunc(a, b, func(x, y []string) bool {
		return (len(x) == len(y) || compiles && len(x)*len(y) > 0) &&
			slices.ContainsFunc(x, mistake.MatchString) == slices.ContainsFunc(y, mistake.MatchString)
	})
}
