// Package launch makes a command of the step that an exercise's tests use.
package launch

import (
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const harness = "shared/cmd/course/internal/student/launch/harness"

// Build returns the path of a program that runs the variable step of e's visible tests, and calls itself command.
//
// Go caches the link of a tool but not that of a test. So an overlay shows it the
// tests as plain source, with a main package that go.mod lists as a tool.
func Build(ctx context.Context, c *catalog.Course, e *catalog.Exercise, command string) (string, error) {
	files, home, err := testsAsSource(c, e)
	if err != nil {
		return "", err
	}
	goMod, err := fs.ReadFile(c.Files, "go.mod")
	if err != nil {
		return "", err
	}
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
	overlay, err := writeOverlay(scratch, c.Root, files)
	if err != nil {
		return "", err
	}
	var complaints strings.Builder
	cmd := c.Go(ctx, "tool", "-overlay", overlay, "-n", importPath(main))
	cmd.Stderr = &complaints
	program, err := cmd.Output()
	if err != nil && complaints.Len() > 0 {
		err = fmt.Errorf("%s does not compile:\n%s", e.Name(), strings.TrimSpace(packageLine.ReplaceAllString(complaints.String(), "")))
	}
	return strings.TrimSpace(string(program)), err
}

var packageLine = regexp.MustCompile(`(?m)^# .*\n`)

// testsAsSource renames the visible tests, and exports their step from the package in home.
func testsAsSource(c *catalog.Course, e *catalog.Exercise) (files map[string][]byte, home string, err error) {
	files = map[string][]byte{}
	names, _ := fs.Glob(c.Files, e.Dir+"/*_test.go")
	for _, name := range names {
		if catalog.IsHidden(name) || catalog.IsLeftover(path.Base(name)) {
			continue
		}
		text, err := fs.ReadFile(c.Files, name)
		if err != nil {
			return nil, "", err
		}
		file, err := catalog.ParseFile(token.NewFileSet(), c.Files, name)
		if err != nil {
			return nil, "", err
		}
		dir := e.Dir
		if strings.HasSuffix(file.Name.Name, "_test") {
			dir += "/external_test"
		}
		// The directive keeps the file's own name in errors.
		source := fmt.Sprintf("//line %s:1:1\n%s", filepath.Join(c.Root, name), strings.TrimPrefix(string(text), "\ufeff"))
		if declaresStep(file) {
			home, source = dir, source+"\nfunc StepOfTheTests() any { return step }\n"
		}
		files[dir+"/test-"+strings.TrimSuffix(path.Base(name), "_test.go")+".go"] = []byte(source)
	}
	if home == "" {
		return nil, "", fmt.Errorf("%s cannot be run: its visible tests have no \"var step = driver.Step{...}\". Check it with: go test ./%s", e.Name(), e.Dir)
	}
	return files, home, nil
}

func declaresStep(file *ast.File) bool {
	for _, decl := range file.Decls {
		if vars, ok := decl.(*ast.GenDecl); ok && vars.Tok == token.VAR {
			for _, spec := range vars.Specs {
				for _, name := range spec.(*ast.ValueSpec).Names {
					if name.Name == "step" {
						return true
					}
				}
			}
		}
	}
	return false
}

// writeOverlay stores files in scratch, and returns the file that tells Go to see them under root.
func writeOverlay(scratch, root string, files map[string][]byte) (string, error) {
	stored, replace := map[string][]byte{}, map[string]string{}
	for name, data := range files {
		number := strconv.Itoa(len(stored))
		stored[number], replace[filepath.Join(root, name)] = data, filepath.Join(scratch, number)
	}
	stored["overlay.json"], _ = json.Marshal(map[string]any{"Replace": replace}) // strings always marshal
	return filepath.Join(scratch, "overlay.json"), catalog.Write(scratch, stored)
}
