package forloop_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestAnyBounds(t *testing.T) {
	defer exercise.Guard(t)
	const advice = "any two ints can be the bounds: a - 1, b + 1 and b - a can all wrap around"
	exercise.Runs(t, step, "for i = 2147483647 to 2147483647 do print(i) done", "2147483647", advice)
	exercise.Runs(t, step, "for i = -2147483648 to -2147483647 do print(i) done", "-2147483648 -2147483647", advice)
	exercise.Runs(t, step, "for i = 2147483647 to -2147483648 do print(i) done", "", advice)
	exercise.Runs(t, step, "for i = -2147483648 to 2147483647 do print(i); print(1 / (i + 2147483647)) done",
		"-2147483648 -1 -2147483647 trap: integer divide by zero", advice)
}

func TestAmongOtherVariables(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "for i = 1 to i do print(1) done", "Unbound variable i", "i is not in scope in the bounds")
	exercise.Refuses(t, step, "let var i = 0 in for i = 1 to 3 do let fun f() = i := 3 in f() done", "Cannot assign to i", "the loop's i hides the var, and is none itself")
	exercise.Runs(t, step, "for i = (print(10); 2) to (print(20); 1) do print(i) done", "10 20", "both bounds are evaluated even if there is no turn")
	exercise.Runs(t, step, "let var n = 1 in for i = n to (n := 2; n) do print(i) done", "1 2", "the first bound has its value before the last is evaluated")
	exercise.Runs(t, step, "let rec fun f(n): unit = for i = 1 to n do print(i); f(n - 1) done in f(2)", "1 1 2 1", "each call of a function has its own counter")
	exercise.Runs(t, step, "let a = 1 + 1 in for i = 1 to 2 do print(a + a); let b = i + 7 in print(b + b) done", "4 16 4 18",
		"a must keep its local through the loop, which c.While sees to")
	exercise.Runs(t, step, "let rec fun f(n): int = (for i = n to (if n = 0 then 0 else f(n - 1) + 1) do print(i) done; n) in f(2)", "0 1 2 2",
		"the last bound may come back to this very loop, so the first must wait in a local")
}

// A model writes programs, and keeps what the last one printed.
type model struct {
	*rand.Rand
	printed []string
}

const mostPrinted = 100

// An env has i and j, which are lets, and x and y, which are vars.
type env map[string]*int32

func (e env) with(name string, value int32) env {
	e = maps.Clone(e)
	e[name] = &value
	return e
}

type phrase struct {
	text string
	run  func(env) int32
}

func (m *model) pick(names ...string) string { return names[m.IntN(len(names))] }

func (m *model) expression(size int) phrase {
	name, n := m.pick("i", "j", "x", "y"), m.Int32N(4)
	switch roll := m.IntN(3); {
	case size > 1 && roll == 0:
		s, x := m.statement(size-1), m.expression(1)
		return phrase{"(" + s.text + "; " + x.text + ")", func(e env) int32 { s.run(e); return x.run(e) }}
	case roll == 1:
		return phrase{fmt.Sprint(n), func(env) int32 { return n }}
	}
	return phrase{fmt.Sprint(name, " + ", n-1), func(e env) int32 { return *e[name] + n - 1 }}
}

func (m *model) statement(size int) phrase {
	x, name, roll := m.expression(size/2), m.pick("i", "j", "x", "y"), m.IntN(5)
	switch isVar := name > "j"; {
	case size <= 1 && isVar:
		return phrase{name + " := " + x.text, func(e env) int32 { *e[name] = x.run(e); return 0 }}
	case size <= 1:
		return phrase{"print(" + x.text + ")", func(e env) int32 { return m.print(x.run(e)) }}
	case roll < 2:
		return m.loop(size - 1)
	case roll == 2:
		s, keyword := m.statement(size-1), map[bool]string{false: "(let ", true: "(let var "}[isVar]
		return phrase{keyword + name + " = " + x.text + " in " + s.text + ")", func(e env) int32 { return s.run(e.with(name, x.run(e))) }}
	}
	s, rest := m.statement(size/2), m.statement(size-size/2)
	if roll == 3 {
		return phrase{"(let fun f() = " + s.text + " in " + rest.text + "; f())", func(e env) int32 { rest.run(e); return s.run(e) }}
	}
	return phrase{s.text + "; " + rest.text, func(e env) int32 { s.run(e); return rest.run(e) }}
}

// loop prints at every turn, so that one that never ends is noticed.
func (m *model) loop(size int) phrase {
	name, first, last, body := m.pick("i", "j"), m.expression(size/2), m.expression(size/2), m.statement(size)
	base, shift := int32(0), ""
	if m.IntN(6) == 0 {
		base, shift = 2147483645, " + 2147483645"
	}
	text := fmt.Sprintf("for %s = %s to %s do print(%[1]s); %[4]s done", name, first.text+shift, last.text+shift, body.text)
	return phrase{text, func(e env) int32 {
		a, b := first.run(e)+base, last.run(e)+base
		for i := int64(a); i <= int64(b) && len(m.printed) < mostPrinted; i++ {
			body.run(e.with(name, m.print(int32(i))))
		}
		return 0
	}}
}

func (m *model) print(n int32) int32 {
	m.printed = append(m.printed, fmt.Sprint(n))
	return n
}

func TestRandomLoops(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 100, func(i int, r *rand.Rand) {
		for {
			m := &model{Rand: r}
			p := m.loop(1 + i/10)
			if p.run(env{}.with("i", 0).with("j", 2).with("x", 1).with("y", 3)); len(m.printed) < mostPrinted {
				exercise.Runs(t, step, "let i = 0 in let j = 2 in let var x = 1 in let var y = 3 in "+p.text, strings.Join(m.printed, " "),
					"the bounds are evaluated once, in the scope around the loop; the counter is the loop's own, and stops at the last bound")
				return
			}
		}
	})
}
