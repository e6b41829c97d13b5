package defaults_test

import (
	"fmt"
	"maps"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	inner, outer := map[string]int32{"x": 1, "y": -20, "z": 0}, map[string]int32{"z": 300, "k": 4000}
	inScope := maps.Clone(outer)
	maps.Copy(inScope, inner)
	exercise.EachProgram(t, oracle.Lets, 100, inScope, func(_ int, p oracle.Program) {
		exercise.Gives(t, with(maps.Clone(inner), maps.Clone(outer)), p.Text, p.Want, fmt.Sprint("your handler for ", inner, " is inside one for ", outer))
	})
}
