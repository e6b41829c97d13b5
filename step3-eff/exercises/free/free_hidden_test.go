package free_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func reference(e *oracle.Expr, bound, found []string) []string {
	if e.Op == "var" && !slices.Contains(bound, e.Name) && !slices.Contains(found, e.Name) {
		return append(found, e.Name)
	}
	for i, arg := range e.Args {
		if e.Op == "let" && i == 1 {
			bound = append(slices.Clip(bound), e.Name)
		}
		found = reference(arg, bound, found)
	}
	return found
}

func TestRandomExpressions(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 100) {
		for e := p.Tree; len(e.Args) > 0; e = e.Args[1] {
			exercise.Gives(t, step, e.String(), fmt.Sprint(reference(e, nil, nil)), "check order and repeats")
		}
	}
}
