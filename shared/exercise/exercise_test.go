package exercise

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
)

func student(value string) { panic(value) }

// explained returns what Guard would say of a step that panics with value.
func explained(value string) (message string) {
	defer func() { message = explain(recover()) }()
	check{"1 +\n2", "", "3", "mind the gap"}.transcript(nil, driver.Step{Run: func(*driver.Session) { student(value) }}, nil)
	return ""
}

func TestAPanicShowsTheCheckItInterrupted(t *testing.T) {
	require.Regexp(t, `^panic: ouch
while checking: mind the gap
program:
  \| 1 \+
  \| 2
want:
  \| 3
at exercise\.student \(exercise_test\.go:\d+\)
`, explained("ouch"))
}

func TestAnUnsolvedFunctionIsNamed(t *testing.T) {
	require.Regexp(t, `^not solved yet: exercise\.student \(exercise_test\.go:\d+\); README\.md [^\n]*$`, explained("not solved yet"))
}
