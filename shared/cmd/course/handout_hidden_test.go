package main

import (
	"go/ast"
	"go/token"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestStrip(t *testing.T) {
	got, err := strip("f.go", strings.ReplaceAll(`package p

import (
	"fmt"
	"math/rand/v2"
)

type T struct {
	// BEGIN SOLUTION
	secret int
	// END SOLUTION
}

func F() {
	fmt.Println()
	//begin solution
	helper(rand.Int())
	// END SOLUTION
}

// BEGIN SOLUTION
func helper(int) {}
// END SOLUTION
`, "\n", "\r\n"))
	require.NoError(t, err)
	require.Equal(t, `package p

import (
	"fmt"
	// "math/rand/v2"
)

type T struct {
	// Your fields go here.
}

func F() {
	fmt.Println()
	panic("not solved yet") // Your code goes here.
}
`, got)

	for body, want := range map[string]string{
		"// BEGIN SOLUTION\nF()\n":                     "f.go:3: BEGIN SOLUTION and END SOLUTION do not pair up",
		"// END SOLUTION\nF()\n// BEGIN SOLUTION\n":    "f.go:3: BEGIN SOLUTION and END SOLUTION do not pair up",
		"// BEGIN SOLUTION\nF()\n// END SOLUTION\nF()": "f.go:5: a solution in a function must run to the end of its block",
		"F() // BEGIN SOLUTION\nF() // END SOLUTION\n": "f.go:3: a marker must have a line to itself",
	} {
		_, err := strip("f.go", "package p\nfunc F() {\n"+body+"}\n")
		require.EqualError(t, err, want)
	}
}

func TestHandoutThrough3(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	succeed(t, ".", "handout", "-through", "3", dir)
	for name, text := range snapshot(t, dir) {
		require.NotRegexp(t, `^step[4-9]|_hidden_test`, name)
		require.False(t, strings.Contains(name, "/exercises/") && strings.Contains(text, "SOLUTION"), name)
		require.NotContains(t, text, "](step4", name)
	}
	goCommand := func(args ...string) (string, error) {
		cmd := exec.Command("go", args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	out, err := goCommand("run", "./step3-eff", "-e", "let x = 1 in x + x")
	require.NoError(t, err, out)
	require.Equal(t, "   => 2\n2\n", out)

	out, err = goCommand("test", "./step1-int/exercises/subtract")
	require.Error(t, err)
	require.Equal(t, 3, strings.Count(out, "not solved yet: subtract."), "each test reports for itself:\n%s", out)
}

func TestExercisesAreWellFormed(t *testing.T) {
	c, err := findCourse(".")
	require.NoError(t, err)
	exercises, err := c.exercises()
	require.NoError(t, err)
	perStep := map[string]int{}
	for _, e := range exercises {
		perStep[strings.Split(e.dir, "/")[0]]++
		require.True(t, e.tests[len(e.tests)-1].hidden, "%s has no hidden test", e.dir)
		names, _ := fs.Glob(c.files, e.dir+"/*_test.go")
		for _, name := range names {
			file, err := parseFile(token.NewFileSet(), c.files, name)
			require.NoError(t, err)
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && e.has(f.Name.Name) {
					require.IsType(t, &ast.DeferStmt{}, f.Body.List[0], "%s: %s must start with defer exercise.Guard(t)", name, f.Name)
				}
			}
		}
	}
	for _, s := range c.steps {
		require.GreaterOrEqual(t, perStep[s.dir], 3, s.dir)
	}
}

func TestDiff(t *testing.T) {
	words := func(a, b string) string { return strings.Join(strings.Fields(succeed(t, ".", "diff", a, b)), " ") }
	got := words("3", "4")
	for _, want := range []string{
		"Packages adds step4-fun/fun Operations", "adds LetFun/4 in fun.Eval, fun.Lang", `redefines "let" ... in fun.Syntax`,
		"diff step3-eff/eff/eval.go step4-fun/fun/eval.go", "differ diff step3-eff/testdata/trace.txtar",
	} {
		require.Contains(t, got, want)
	}
	require.Contains(t, words("2", "3"), "diff step2-env/testdata/local.txtar step3-eff/testdata/local.txtar")
	require.Contains(t, words("4", "8"), "lacks LetFun/4")
	require.NotContains(t, words("7", "8"), "adds LetFun")
}

func TestCompareShowsWhatWasNeverRead(t *testing.T) {
	t.Parallel()
	file := filepath.Join(tree(t, map[string]string{"p.let": "\ufeff1\t+ 2\r\n+ x\r\n+ 3"}), "p.let")
	require.Equal(t, `input           | step1-int
1 + 2           | => 3
+ x             | 2:3: Expected an expression but found "x"
+ 3             | (not read)
[end of input]  | (not read)
`, succeed(t, ".", "compare", "-steps", "1", file))
}
