package eager_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestEachSumOnce(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 200) {
		exercise.Gives(t, step, p.Text, p.Want, "timing changes no value")
		exercise.Same(t, p.Text, strings.Count(exercise.Output(t, step, p.Text), "=>"), len(p.Sums), "how many sums are printed")
	}
}

func TestClosedProgramsEndAtTheirParenthesis(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Lets, 100) {
		program := "(" + p.Text + ")"
		_, late, _ := strings.Cut(exercise.Output(t, step, program, "-echo"), "[end of input]\n")
		exercise.Same(t, program, late, p.Want+"\n", "only the value is left to print at the end of the input")
	}
}
