package launch

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// The exercise has tests inside its package, with a TestMain. Its module takes the driver from this
// course where it lies, so that the build cache has it, and has only the harness of its own.
func TestRun(t *testing.T) {
	real, err := catalog.Find(".")
	require.NoError(t, err)
	read := func(name string) string {
		text, err := fs.ReadFile(real.Files, name)
		require.NoError(t, err)
		return string(text)
	}
	const dir = "step1-a/exercises/toy/"
	root := t.TempDir()
	write := func(name, text string) {
		require.NoError(t, catalog.Write(root, map[string][]byte{name: []byte(text)}))
	}
	write("go.mod", strings.Replace(read("go.mod"), "module "+real.Module(), "module toy", 1)+
		"require "+real.Module()+" v0.0.0\nreplace "+real.Module()+" => \""+strings.ReplaceAll(real.Root, `\`, "/")+"\"\n")
	write("go.sum", read("go.sum"))
	write(harness+"/harness.go", read(harness+"/harness.go"))
	write(dir+"README.md", "# Toy\n\n1 point.\n\n## Hint\n\nPlay.\n")
	write(dir+"toy_hidden_test.go", "package toy\n\nvar broken int = ``\n")
	write(dir+"toy_test.go", `package toy
import ("fmt"; "testing"; "`+real.Module()+`/shared/driver"; "`+real.Module()+`/step1-int/arith")
type lang struct{ arith.Eval }
func (lang) Int(n int32) int32 { return number(n) }
var step = driver.Step{Run: func(s *driver.Session) { fmt.Fprintln(s.Out, arith.Syntax(lang{}).Parse(s.Scanner)) }}
func TestMain(*testing.M) { panic("not for run") }
func TestNothing(*testing.T) {}
`)
	write(dir+"toy.go", `package toy
func number(n int32) int32 {
	switch n {
	case 1: panic("not solved yet")
	case 2: return []int32{}[n]
	}
	return n
}
`)
	c, err := catalog.Find(root)
	require.NoError(t, err)
	exercises, err := c.Exercises()
	require.NoError(t, err)
	program, err := Build(t.Context(), c, exercises[0], "toy")
	require.NoError(t, err)
	for _, c := range []struct {
		args, want string
		status     int
	}{
		{"", "8\n", 0},
		{"-e 7", "7\n", 0},
		{"-e 1", "toy: not solved yet at toy.go:4; " + dir + "README.md", 1},
		{"-e 2", "toy: panic at toy.go:5: runtime error: index out of range", 1},
		{"-e +", "<arg>:1:1: Expected an expression", 1},
		{"-nothing", "toy: flag provided but not defined", 2},
	} {
		var out strings.Builder
		status, err := Run(program, strings.Fields(c.args), strings.NewReader("8"), &out, &out)
		require.NoError(t, err)
		require.Equal(t, c.status, status, c.args)
		require.True(t, strings.HasPrefix(out.String(), c.want), out.String())
	}
	left, err := fs.Glob(c.Files, dir+"*")
	require.NoError(t, err)
	require.Len(t, left, 4)

	write(dir+"toy.go", "package toy\n")
	_, err = Build(t.Context(), c, exercises[0], "toy")
	require.ErrorContains(t, err, "toy does not compile:\n")
	require.ErrorContains(t, err, "toy_test.go:4:41: undefined: number")
}
