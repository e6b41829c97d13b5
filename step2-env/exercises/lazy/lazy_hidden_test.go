package lazy_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 200) {
		exercise.Gives(t, step, p.Text, p.Want, "laziness changes no value")
		sums := strings.Count(exercise.Output(t, step, p.Text), "=>")
		exercise.Same(t, p.Text, sums <= len(p.Sums), true, "no sum is computed twice")
	}
}
