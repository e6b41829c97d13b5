package assert_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestAmongOtherFunctions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "print(length(array(positive(3), 0)))", "3", "add to c.Builtins, and keep what it has")
	exercise.Runs(t, step, "let fun assert(n) = n in let fun positive(n) = n > 0 in positive(assert(0))", "false", "a program's own functions hide yours")
	exercise.Runs(t, step, "let rec fun f(n) = if n = 0 then 0 else positive(n) + positive(f(n - 1) + 1) in f(3)", "9", "each call needs a variable of its own")
	exercise.Runs(t, step, "let var i = 2 in while true do print(positive(i)); i := i - 1 done", "2 1 trap: not positive", "the check is made at each turn")
	exercise.Runs(t, step, "if false then assert(false); if false then positive(0) else 1", "1", "a call that is not reached makes no check")
}

// A model writes a program without branches, and so can run it as it goes.
type model struct {
	*rand.Rand
	effects []string
	trapped bool
}

func (m *model) note(effect any) {
	if !m.trapped {
		m.effects = append(m.effects, fmt.Sprint(effect))
	}
}

func (m *model) check(holds bool, cause string) {
	if !holds {
		m.note("trap: " + cause)
		m.trapped = true
	}
}

func (m *model) expression(x int32, depth int) (string, int32) {
	if depth == 0 {
		if n := m.Int32N(15) - 2; n < 9 {
			return fmt.Sprint(n), n
		}
		return "x", x
	}
	first, a := m.expression(x, m.IntN(depth))
	form := "(%s + %s)"
	switch m.IntN(7) {
	case 0, 1:
		m.check(a > 0, "not positive")
		return "positive(" + first + ")", a
	case 2:
		m.note(a)
		form, a = "(print(%s); %s)", 0
	case 3:
		m.check(a > 0, "assertion failed")
		form, a = []string{"(assert(%s > 0); %s)", "(let u = assert(%s > 0) in %s)"}[m.IntN(2)], 0
	case 4:
		form, x, a = "(let x = %s in %s)", a, 0
	}
	second, b := m.expression(x, depth-1)
	return fmt.Sprintf(form, first, second), a + b
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 150, func(i int, r *rand.Rand) {
		m := model{Rand: r}
		text, value := m.expression(1, 2+i/30%5)
		m.note(value)
		exercise.Runs(t, step, "let x = 1 in "+text, strings.Join(m.effects, " "), "each argument is evaluated once, and each check is made where its call stands")
	})
}
