package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
)

// diff shows what one step adds to another.
func (t *tool) diff(args []string) error {
	names, err := t.operands(args, 2, 2, "two step numbers")
	if err != nil {
		return err
	}
	a, err := t.course.step(names[0])
	if err != nil {
		return err
	}
	b, err := t.course.step(names[1])
	if err != nil {
		return err
	}
	parts, err := t.course.index()
	if err != nil {
		return err
	}
	before, after := parts.usedBy(a), parts.usedBy(b)
	fmt.Fprintf(t.stdout, "From %s to %s\n", a.dir, b.dir)
	t.section("Packages", packageChanges(before, after))
	t.section("Operations, with their numbers of arguments", operationChanges(before, after))
	t.section("Productions", productionChanges(before, after))
	t.diffs("Files that play the same role", t.course.roleDiffs(before, after))
	t.diffs("Scripts whose transcripts differ", t.course.scriptDiffs(a, b))
	return nil
}

func (t *tool) section(title string, rows [][]string) {
	fmt.Fprintf(t.stdout, "\n%s\n", title)
	if rows == nil {
		rows = [][]string{{"no change"}}
	}
	for i := range rows {
		rows[i][0] = "  " + rows[i][0]
	}
	printTable(t.stdout, rows)
}

func (t *tool) diffs(title string, diffs []byte) {
	if len(diffs) == 0 {
		diffs = []byte("  none\n")
	}
	fmt.Fprintf(t.stdout, "\n%s\n%s", title, escape(string(diffs)))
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
func (c *course) roleDiffs(before, after []*part) (all []byte) {
	file := func(p *part) []string { return []string{p.file} }
	old := collect(before, file)
	for _, name := range without(collect(after, file), old) {
		var best []byte
		for _, s := range slices.Backward(c.steps) {
			for _, other := range old {
				if role(other) != role(name) || !strings.HasPrefix(other, s.dir+"/") {
					continue
				}
				if d := c.diffFiles(other, name); best == nil || len(d) < len(best) {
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

func (c *course) scriptDiffs(a, b step) (all []byte) {
	scripts, _ := fs.Glob(c.files, b.dir+"/testdata/*.txtar")
	for _, script := range scripts {
		all = append(all, c.diffFiles(a.dir+"/testdata/"+path.Base(script), script)...)
	}
	return all
}

// diffFiles is empty if the files are the same, or one is missing.
func (c *course) diffFiles(old, new string) []byte {
	oldText, oldErr := fs.ReadFile(c.files, old)
	newText, newErr := fs.ReadFile(c.files, new)
	if oldErr != nil || newErr != nil {
		return nil
	}
	lf := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }
	return diff.Diff(old, lf(oldText), new, lf(newText))
}
