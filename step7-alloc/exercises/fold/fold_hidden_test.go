package fold_test

import (
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 200) {
		exercise.Gives(t, step, p.Text, "[i32.const "+p.Want+"]", "a closed program folds to its value")
	}
}
