package catalog

import (
	"go/ast"
	"go/token"
	"io/fs"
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
			file, err := ParseFile(token.NewFileSet(), c.Files, name)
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
		names, err := c.Through(last).Contents()
		require.NoError(t, err)
		require.Contains(t, names, "step1-a/soon/main.go")
		require.NotContains(t, names, "step2-b/main.go")
		require.Equal(t, holdsLate, slices.Contains(names, "step1-a/late/main.go"), name)
	}
}
