package free_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomExpressions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Lets, 200, map[string]int32{"x": 0, "y": 0, "z": 0, "xy": 0, "X": 0}, func(_ int, p oracle.Program) {
		exercise.Gives(t, step, p.Text, fmt.Sprint(p.Tree.Free()), "list each free variable once, in the order in which they first occur")
	})
}
