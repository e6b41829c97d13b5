package breakloop_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestErrors(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "while false do print(1) done; break; 1", ":1:31: Unbound break", "a loop that has ended answers no more")
	exercise.Refuses(t, step, "let fun f() = 1 in if false then break", ":1:34: Unbound break", "what follows a function's in is outside it")
	for _, c := range [][3]string{
		{"let fun f() = break in 1", ":1:15:", "no loop is around it, and it is never called"},
		{"let rec fun f(): unit = break in f()", ":1:25:", "it is recursive"},
		{"while false do let fun g() = let fun f() = break in f() in g() done", ":1:44:", "it is the innermost of two"},
		{"let fun g() = while false do let fun f() = break in f() done in g()", ":1:44:", "the loop is in the function around it"},
		{"let fun f() = let fun g() = 1 in break in f()", ":1:34:", "the break comes after a function inside it"},
	} {
		exercise.Refuses(t, step, c[0], c[1]+" Cannot break out of function f", "the error names f, even if "+c[2])
	}
	exercise.Refuses(t, step, "while 1 do break done", "Type error", "a loop's types are checked as before")
	exercise.Runs(t, step, "while true do let fun f() = print(1) in f(); break done; 2", "1 2", "what follows a function's in is outside it, and can break")
}

// cell declares a var that a function captures, and so takes a cell.
func cell(name, value string) string {
	return fmt.Sprintf("let var %s = %s in let fun %[1]s() = %[1]s in ", name, value)
}

func TestJustTheCellsThatAreLeft(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, cell("a", "1")+"while true do print(a()); break done; "+cell("b", "2")+"a() * 10 + b()", "1 12", "a var from outside the loop keeps its cell")
	exercise.Runs(t, step, cell("a", "1")+"while true do "+cell("c", "(print(0); break; 3)")+"print(c()) done; "+cell("b", "2")+"a() * 10 + b()", "0 12",
		"a var has no cell yet while its first value is computed")
	exercise.Runs(t, step, "let rec fun f(n) = "+cell("a", "n")+"while n > 0 do print(f(n - 1)); break done; "+cell("b", "9")+"a() * 10 + b() in f(2)", "9 19 29",
		"each call of a function has its own cells")
	for _, inner := range []string{
		"while i = before do " + cell("a", "2") + cell("b", "1") + "i := i + a() - b(); break; print(0) done",
		"while i = before && (" + cell("a", "1") + "i := i + a(); break; true) do print(0) done",
	} {
		exercise.Runs(t, cramped, "let var i = 0 in while i < 10000 do let before = i in "+inner+" done; i", "10000",
			"with room for 5,000 cells: a break gives back every cell that was taken in its loop, condition included")
	}
	exercise.Runs(t, step, "let rec fun f(n): unit = let var i = 0 in while i < 2 do i := i + 1; (if n = 0 then break); f(n - 1); print(i) done in f(1)", "1 2",
		"a break leaves the loop of its own call, and not the same loop in the caller")
}

// A model writes programs over the vars x, y and z, and runs them. While a break is on its way, nothing has an effect.
type model struct {
	*rand.Rand
	vars     [3]int32
	printed  []string
	breaking bool
}

type phrase struct {
	text string
	run  func() int32
}

// unless skips an effect, if a break is on its way once x is evaluated.
func (m *model) unless(text string, x phrase, effect func(int32)) phrase {
	return phrase{text, func() int32 {
		if n := x.run(); !m.breaking {
			effect(n)
		}
		return 0
	}}
}

func then(form string, first, second phrase) phrase {
	return phrase{fmt.Sprintf(form, first.text, second.text), func() int32 { first.run(); return second.run() }}
}

func (m *model) expression(size int, inLoop bool) phrase {
	v, n := m.IntN(3), m.Int32N(5)
	x := phrase{fmt.Sprintf("%c + %d", 'x'+v, n), func() int32 { return m.vars[v] + n }}
	if size <= 1 || m.IntN(2) == 0 {
		return x
	}
	y := then("(%s; %s)", m.statement(size-1, inLoop), m.expression(1, inLoop))
	return phrase{x.text + " - " + y.text, func() int32 { return x.run() - y.run() }}
}

func (m *model) statement(size int, inLoop bool) phrase {
	x, v, roll := m.expression(size/2, inLoop), m.IntN(3), m.IntN(7)
	switch {
	case size <= 1 && roll < 2 && inLoop:
		return phrase{"break", func() int32 { m.breaking = true; return 0 }}
	case size <= 1 && roll < 4:
		return m.unless(fmt.Sprintf("%c := %s", 'x'+v, x.text), x, func(n int32) { m.vars[v] = n })
	case size <= 1:
		return m.unless("print("+x.text+")", x, func(n int32) { m.printed = append(m.printed, fmt.Sprint(n)) })
	case roll == 0:
		return m.loop(size - 1)
	}
	s := m.statement(size-size/2, inLoop)
	switch roll {
	case 1:
		return m.unless("(if ("+x.text+") % 2 = 0 then ("+s.text+"))", x, func(n int32) {
			if n%2 == 0 {
				s.run()
			}
		})
	case 2, 3:
		return m.unless(fmt.Sprintf("(let var %c = %s in %s)", 'x'+v, x.text, s.text), x, func(n int32) {
			outer := m.vars[v]
			m.vars[v] = n
			s.run()
			m.vars[v] = outer
		})
	case 4: // the var that f means is the one in scope at its call too
		return then("(let fun f() = %s in f(); %s)", m.statement(size/2, false), s)
	}
	return then([]string{"%s; %s", "(let u = %s in %s)"}[roll-5], m.statement(size/2, inLoop), s)
}

// loop makes at most three turns, so that it ends even if its breaks do not work.
func (m *model) loop(size int) phrase {
	before, body := m.statement(1+size/4, m.IntN(3) == 0), m.statement(size, true)
	text := fmt.Sprintf("(let var n = 0 in while (n := n + 1; n <= 3) && (%s; true) do %s done)", before.text, body.text)
	return m.unless(text, phrase{run: func() int32 { return 0 }}, func(int32) {
		for n := 0; n < 3 && !m.breaking; n++ {
			before.run()
			body.run()
		}
		m.breaking = false
	})
}

func TestRandomLoops(t *testing.T) {
	defer exercise.Guard(t)
	keepsLocals(t) // or else these loops may never end
	exercise.EachCase(t, 100, func(i int, r *rand.Rand) {
		m := &model{Rand: r, vars: [3]int32{1, 2, 3}}
		p := then("%s; %s", m.loop(2+i/8%12), m.statement(4, false))
		p.run()
		want := slices.Concat(m.printed, []string{fmt.Sprint(m.vars[0] + m.vars[1]*m.vars[2])})
		exercise.Runs(t, step, "let var x = 1 in let var y = 2 in let var z = 3 in "+p.text+"; x + y * z", strings.Join(want, " "),
			"a break leaves the nearest loop at once, wherever it stands, and the vars around that loop keep their values")
	})
}
