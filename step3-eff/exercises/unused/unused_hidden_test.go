package unused_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func uses(e *oracle.Expr, name string) bool {
	if e.Op == "let" && e.Name == name {
		return uses(e.Args[0], name)
	}
	return e.Op == "var" && e.Name == name || slices.ContainsFunc(e.Args, func(arg *oracle.Expr) bool { return uses(arg, name) })
}

func count(e *oracle.Expr) (n int) {
	if e.Op == "let" && !uses(e.Args[1], e.Name) {
		n++
	}
	for _, arg := range e.Args {
		n += count(arg)
	}
	return n
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 200) {
		exercise.Gives(t, step, p.Text, p.Want, "a warning changes no value")
		exercise.Same(t, p.Text, strings.Count(exercise.Output(t, step, p.Text), "unused"), count(p.Tree), "how many warnings there are")
	}
}
