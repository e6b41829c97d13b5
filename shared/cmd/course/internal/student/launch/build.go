// Package launch makes a command of the step that an exercise's tests use.
package launch

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/trial"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const harness = "shared/cmd/course/internal/student/launch/harness"

// Build returns the path of a program that runs the variable step of e's visible tests, and calls itself command.
//
// Go caches the link of a tool but not that of a test. So an overlay shows it the
// tests as plain source, with a main package that go.mod lists as a tool.
func Build(ctx context.Context, c *catalog.Course, e *catalog.Exercise, command string) (string, error) {
	files, home := trial.AsSource(c.Files, e), ""
	for name, text := range files {
		tree, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
		if slices.ContainsFunc(tree.Decls, func(d ast.Decl) bool { return slices.Contains(catalog.Declared(d), "step") }) {
			home, files[name] = path.Dir(name), append(text, "\nfunc StepOfTheTests() any { return step }\n"...)
		}
	}
	if home == "" {
		return "", fmt.Errorf("%s cannot be run: its visible tests have no \"var step = driver.Step{...}\". Check it with: go test ./%s", e.Name(), e.Dir)
	}
	goMod, _ := fs.ReadFile(c.Files, "go.mod") // by which the course was found
	importPath := func(dir string) string { return c.Module() + "/" + dir }
	main := harness + "/exercise"
	files["go.mod"] = fmt.Appendf(goMod, "\ntool %s\n", importPath(main))
	files[main+"/main.go"] = fmt.Appendf(nil, "package main\nimport (%q; tests %q)\nfunc main() { harness.Main(tests.StepOfTheTests(), %q, %q, %q) }\n",
		importPath(harness), importPath(home), command, e.Title, e.Dir)

	scratch, err := os.MkdirTemp("", "course-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	overlay, err := catalog.Overlay(scratch, files)
	if err != nil {
		return "", err
	}
	var complaints strings.Builder
	cmd := c.Go(ctx, "tool", overlay, "-n", importPath(main))
	cmd.Stderr = &complaints
	program, err := cmd.Output()
	if err != nil && complaints.Len() > 0 {
		err = fmt.Errorf("%s does not compile:\n%s", e.Name(), strings.TrimSpace(packageLine.ReplaceAllString(complaints.String(), "")))
	}
	return strings.TrimSpace(string(program)), err
}

var packageLine = regexp.MustCompile(`(?m)^# .*\n`)
