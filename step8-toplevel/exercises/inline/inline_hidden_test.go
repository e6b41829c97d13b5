package inline_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.TopLevel, 150) {
		exercise.Gives(t, upTo(20), p.Text, p.Want, "inlining changes no value", "-run")
		exercise.Gives(t, step, p.Text, p.Want, "inlining changes no value", "-run")
		exercise.Same(t, p.Text, strings.Count(exercise.Output(t, step, p.Text), "call "), 0, "with no recursion, every function ends up a leaf")
	}
}
