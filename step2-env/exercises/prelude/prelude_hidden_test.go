package prelude_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 100) {
		name := fmt.Sprint("v", len(p.Text))
		exercise.Gives(t, with(map[string]int32{name: p.Value, "x": 1}), name+" + "+p.Text, fmt.Sprint(2*p.Value), name+" is predefined as "+p.Want)
	}
}
