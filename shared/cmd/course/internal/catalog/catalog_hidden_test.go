package catalog

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestExercisesAreWellFormed(t *testing.T) {
	c, err := Find(".")
	require.NoError(t, err)
	exercises, err := c.Exercises()
	require.NoError(t, err)
	perStep := map[string]int{}
	for _, e := range exercises {
		perStep[e.Step.Dir]++
		require.True(t, e.Tests[len(e.Tests)-1].Hidden, "%s has no hidden test", e.Dir)
		names, _ := fs.Glob(c.Files, e.Dir+"/*_test.go")
		for _, name := range names {
			file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(c.Root, name), nil, 0)
			require.NoError(t, err)
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && e.Has(f.Name.Name) {
					require.IsType(t, &ast.DeferStmt{}, f.Body.List[0], "%s: %s must start with defer exercise.Guard(t)", name, f.Name)
				}
			}
		}
	}
	for _, s := range c.Steps {
		if !s.IsStage() {
			require.GreaterOrEqual(t, perStep[s.Dir], 3, s.Dir)
		}
	}
}

// -only goes by base names, and a loose file by its package or its folder: a second
// exercise of one name would change the total of a command that names the first.
func TestExercisesHaveNamesOfTheirOwn(t *testing.T) {
	c, err := Find(".")
	require.NoError(t, err)
	exercises, err := c.Exercises()
	require.NoError(t, err)
	for _, e := range exercises {
		named, err := c.Select(e.Name())
		require.NoError(t, err)
		require.Len(t, named, 1, "%s shares its name with another exercise, or with a stage", e.Dir)
		require.False(t, slices.ContainsFunc(exercises, func(other *Exercise) bool { return other != e && other.Package == e.Package }),
			"%s shares its package's name with another exercise", e.Dir)
	}
}

func TestACopyThatTestsTheOriginal(t *testing.T) {
	const own, original = `"m/step1-a/exercises/minus"`, `"m/step1-a/exercises/subtract"`
	for _, c := range []struct {
		test, beside string
		refused      bool
	}{
		{"package minus_test; import " + original, "go.mod", true},
		{"package minus_test; import minus " + original, "go.mod", true},
		{"package minus_test; import " + original, Manifest, false},
		{"package minus_test; import (" + original + ";" + own + ")", "go.mod", false},
		{"package minus; import " + original, "go.mod", false},
		{"package minus_test", "go.mod", false},
	} {
		root := t.TempDir()
		require.NoError(t, Write(root, map[string][]byte{
			"go.mod": nil, c.beside: nil,
			"step1-a/exercises/minus/README.md":            []byte("# Minus\n\n5 points\n\n## Hint\n"),
			"step1-a/exercises/minus/minus_test.go":        []byte("package minus_test; import " + own + "; func TestOne()"),
			"step1-a/exercises/minus/minus_hidden_test.go": []byte(c.test),
		}))
		course, err := Find(root)
		require.NoError(t, err)
		if _, err = course.Exercises(); c.refused {
			require.ErrorContains(t, err, "minus_hidden_test.go tests another exercise", c.test)
		} else {
			require.NoError(t, err, c.test)
		}
	}
}

func TestStages(t *testing.T) {
	files := map[string][]byte{"go.mod": nil, "step1-a/tool/main.go": nil, "step2-b/main.go": nil}
	for dir, imports := range map[string]string{"step1-a/late": `import "m/step1-a/soon/lib"`, "step1-a/soon": ""} {
		files[dir+"/README.md"], files[dir+"/main.go"] = nil, []byte("package main\n"+imports)
	}
	root := t.TempDir()
	require.NoError(t, Write(root, files))
	c, err := Find(root)
	require.NoError(t, err)
	require.Equal(t, []Step{{1, "step1-a"}, {1, "step1-a/soon"}, {1, "step1-a/late"}, {2, "step2-b"}}, c.Steps)

	for name, holdsLate := range map[string]bool{"1": true, "soon": false, "step1-a/late/": true} {
		last, err := c.Step(name)
		require.NoError(t, err)
		files, err := c.Through(last).Read()
		names := slices.Sorted(maps.Keys(files))
		require.NoError(t, err)
		require.Contains(t, names, "step1-a/soon/main.go")
		require.NotContains(t, names, "step2-b/main.go")
		require.Equal(t, holdsLate, slices.Contains(names, "step1-a/late/main.go"), name)
	}
}
