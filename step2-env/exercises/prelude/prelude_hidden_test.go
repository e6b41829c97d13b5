package prelude_test

import (
	"fmt"
	"maps"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	predefined := map[string]int32{"x": 1, "y": -20, "z": 0, "k": 4000}
	exercise.EachProgram(t, oracle.Lets, 100, predefined, func(_ int, p oracle.Program) {
		exercise.Gives(t, with(maps.Clone(predefined)), p.Text, p.Want, fmt.Sprint("the predefined variables are ", predefined))
	})
}
