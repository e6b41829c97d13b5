// Package stages finds the steps and the stages of a copy of the course. No list names them.
package stages

import (
	"cmp"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var stepDir = regexp.MustCompile(`^step(\d+)-[\w-]+(/[\pL\pN_-]+)?$`)

// Number is that of the step that dir is, or is a stage of.
func Number(dir string) int {
	n, _ := strconv.Atoi(stepDir.ReplaceAllString(dir, "$1"))
	return n
}

// In lists the directories of the steps in order, each followed by its stages.
func In(files fs.FS) (dirs []string) {
	entries, _ := fs.ReadDir(files, ".")
	for _, entry := range entries {
		if stepDir.MatchString(entry.Name()) && entry.IsDir() {
			dirs = append(append(dirs, entry.Name()), inside(files, entry.Name())...)
		}
	}
	slices.SortStableFunc(dirs, func(a, b string) int { return cmp.Compare(Number(a), Number(b)) })
	return dirs
}

// inside finds the directories that have a main.go and a README.md, and puts each after those that it imports.
func inside(files fs.FS, step string) (stages []string) {
	var dirs []string
	mains, _ := fs.Glob(files, step+"/*/main.go")
	for _, main := range mains {
		dir := path.Dir(main)
		if _, err := fs.Stat(files, dir+"/README.md"); err == nil && stepDir.MatchString(dir) {
			dirs = append(dirs, dir)
		}
	}
	seen := map[string]bool{}
	var visit func(dir string)
	visit = func(dir string) {
		if seen[dir] {
			return
		}
		seen[dir] = true
		imports := importsUnder(files, dir)
		for _, other := range dirs {
			if strings.Contains(imports, "/"+other+"/") {
				visit(other)
			}
		}
		stages = append(stages, dir)
	}
	for _, dir := range dirs {
		visit(dir)
	}
	return stages
}

// importsUnder strings together the import paths of a command and of its packages, each with a slash at its end.
// Those of exercises are left out: a student's must not change the order.
func importsUnder(files fs.FS, dir string) (imports string) {
	fs.WalkDir(files, dir, func(name string, _ fs.DirEntry, _ error) error {
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/exercises/") {
			return nil
		}
		text, _ := fs.ReadFile(files, name)
		if file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly); err == nil {
			for _, spec := range file.Imports {
				imports += strings.Trim(spec.Path.Value, `"`) + "/ "
			}
		}
		return nil
	})
	return imports
}
