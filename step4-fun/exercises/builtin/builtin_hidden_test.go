package builtin_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Funs, 100) {
		exercise.Gives(t, step, "sub(max("+p.Text+", 500), 7)", fmt.Sprint(max(p.Value, 500)-7), "check the order of the arguments")
	}
}
