// Package changes finds what one step adds to another.
package changes

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"github.com/rogpeppe/go-internal/diff"
)

// Print shows what step b adds to step a.
func Print(w io.Writer, c *catalog.Course, a, b catalog.Step) error {
	parts, err := newIndex(c)
	if err != nil {
		return err
	}
	before, after := parts.usedBy(a), parts.usedBy(b)
	fmt.Fprintf(w, "From %s to %s\n", a.Dir, b.Dir)
	section(w, "Packages", packageChanges(before, after))
	section(w, "Operations, with their numbers of arguments", operationChanges(before, after))
	section(w, "Productions", productionChanges(before, after))
	diffs(w, "Files that play the same role", roleDiffs(c, before, after))
	diffs(w, "Scripts whose transcripts differ", scriptDiffs(c, a, b))
	return nil
}

func section(w io.Writer, title string, rows [][]string) {
	fmt.Fprintf(w, "\n%s\n", title)
	if rows == nil {
		rows = [][]string{{"no change"}}
	}
	for i := range rows {
		rows[i][0] = "  " + rows[i][0]
	}
	display.Table(w, rows)
}

func diffs(w io.Writer, title string, diffs []byte) {
	if len(diffs) == 0 {
		diffs = []byte("  none\n")
	}
	fmt.Fprintf(w, "\n%s\n%s", title, display.Escape(string(diffs)))
}

// collect returns what f gives for the parts, each thing once.
func collect[T comparable](parts []*part, f func(*part) []T) (all []T) {
	for _, p := range parts {
		all = append(all, without(f(p), all)...)
	}
	return all
}

func without[T comparable](list, unwanted []T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return slices.Contains(unwanted, x) })
}

// drops lists what f gives for the parts before, but not after.
func drops[T comparable](before, after []*part, f func(*part) []T) (rows [][]string) {
	for _, name := range without(collect(before, f), collect(after, f)) {
		rows = append(rows, []string{"lacks", fmt.Sprint(name)})
	}
	return rows
}

func verb(existed bool) string {
	if existed {
		return "redefines"
	}
	return "adds"
}

func packageChanges(before, after []*part) (rows [][]string) {
	library := func(p *part) []string {
		if strings.HasPrefix(p.name, "main.") {
			return nil
		}
		return []string{path.Dir(p.file)}
	}
	for _, dir := range without(collect(after, library), collect(before, library)) {
		rows = append(rows, []string{"adds", dir})
	}
	return append(rows, drops(before, after, library)...)
}

func operationChanges(before, after []*part) (rows [][]string) {
	old := collect(before, (*part).operations)
	for _, op := range collect(after, (*part).operations) {
		where := collect(without(after, before), func(p *part) []string {
			if p.implements(op) || slices.Contains(p.operations(), op) {
				return []string{p.name}
			}
			return nil
		})
		if where != nil {
			rows = append(rows, []string{verb(slices.Contains(old, op)), op.String(), "in " + strings.Join(where, ", ")})
		}
	}
	return append(rows, drops(before, after, (*part).operations)...)
}

func productionChanges(before, after []*part) (rows [][]string) {
	old := collect(before, (*part).productions)
	for _, p := range without(after, before) {
		rules := p.rules()
		for _, start := range p.productions() {
			rows = append(rows, []string{verb(slices.Contains(old, start)), start, "in " + p.name, rules})
			rules = ""
		}
	}
	return append(rows, drops(before, after, (*part).productions)...)
}

// role is a file's name, except that evaluating and compiling are both ways to give a meaning.
func role(file string) string { return strings.Replace(path.Base(file), "compile.go", "eval.go", 1) }

// roleDiffs compares each new file with the closest of those that had its role, in the latest step that has one.
func roleDiffs(c *catalog.Course, before, after []*part) (all []byte) {
	file := func(p *part) []string { return []string{p.file} }
	old := collect(before, file)
	for _, name := range without(collect(after, file), old) {
		var best []byte
		for _, s := range slices.Backward(c.Steps) {
			for _, other := range old {
				if role(other) != role(name) || !strings.HasPrefix(other, s.Dir+"/") {
					continue
				}
				if d := diffFiles(c, other, name); best == nil || len(d) < len(best) {
					best = d
				}
			}
			if best != nil {
				break
			}
		}
		all = append(all, best...)
	}
	return all
}

func scriptDiffs(c *catalog.Course, a, b catalog.Step) (all []byte) {
	scripts, _ := fs.Glob(c.Files, b.Dir+"/testdata/*.txtar")
	for _, script := range scripts {
		all = append(all, diffFiles(c, a.Dir+"/testdata/"+path.Base(script), script)...)
	}
	return all
}

// diffFiles is empty if the files are the same, or one is missing.
func diffFiles(c *catalog.Course, old, new string) []byte {
	oldText, oldErr := fs.ReadFile(c.Files, old)
	newText, newErr := fs.ReadFile(c.Files, new)
	if oldErr != nil || newErr != nil {
		return nil
	}
	lf := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }
	return diff.Diff(old, lf(oldText), new, lf(newText))
}
