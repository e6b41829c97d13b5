package drill

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// Program makes a program of about size statements, and returns what it prints, as [exercise.Runs] wants it.
// Unless it may trap, it divides only by what is positive.
func Program(r *rand.Rand, size int, mayTrap bool) (text, want string) {
	g := &generator{Rand: r, mayTrap: mayTrap, names: []string{"p", "q", "x", "y"}}
	p, q, x := g.number(), g.number(), g.number()
	body := g.statements(size)
	text = fmt.Sprintf("let fun f(p, q) = let var x = %d in let var y = q in %s; print(x); y in f(%d, %d)", x, body.text, p, q)
	if strings.Contains(text, "g(") {
		text = "let fun g(u, v, w) = u - 2 * v + 4 * w in " + text
	}
	if strings.Contains(text, "a[") {
		text = strings.Replace(text, "f(p, q) = ", "f(p, q) = let a = [0, 0] in ", 1)
	}
	g.values = map[string]int32{"p": p, "q": q, "x": x, "y": q}
	body.run()
	g.print(g.values["x"])
	g.print(g.values["y"])
	return text, strings.Join(g.printed, " ")
}

// A generator makes phrases, and is also the state that they run in.
type generator struct {
	*rand.Rand
	mayTrap bool
	names   []string // in scope

	values  map[string]int32
	printed []string
	trapped bool // nothing more is printed, and so the rest of the run does not matter
}

// A phrase that is a statement gives 0, and one that is a test 0 or 1.
type phrase struct {
	text string
	run  func() int32
}

func (g *generator) print(what any) {
	if !g.trapped {
		g.printed = append(g.printed, fmt.Sprint(what))
	}
}

func (g *generator) trap(cause string) int32 {
	g.print("trap: " + cause)
	g.trapped = true
	return 0
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func (g *generator) number() int32 { return pick[int32](g, 1, 0, 2, 1, 3, 7, -1, 0, math.MaxInt32) }

func constant(n int32) phrase { return phrase{fmt.Sprint(n), func() int32 { return n }} }

func (g *generator) read(name string) phrase {
	return phrase{name, func() int32 { return g.values[name] }}
}

func (g *generator) assign(name string, e phrase) phrase {
	return phrase{name + " := " + e.text, func() int32 { g.values[name] = e.run(); return 0 }}
}

func sequence(a, b phrase) phrase {
	return phrase{a.text + "; " + b.text, func() int32 { a.run(); return b.run() }}
}

func (g *generator) statements(size int) phrase {
	if size <= 1 {
		switch e := g.expr(2); g.IntN(6) {
		case 4:
			return phrase{"print(" + e.text + ")", func() int32 { g.print(e.run()); return 0 }}
		case 5:
			return g.assign("a[0]", e)
		default:
			return g.assign(pick(g, "x", "y"), e)
		}
	}
	some := 1 + g.IntN(size-1)
	switch g.IntN(4) {
	case 0:
		return sequence(g.statements(some), g.statements(size-some))
	case 1:
		test, yes, no := g.test(), g.statements(some), g.statements(size-some)
		return phrase{fmt.Sprintf("if %s then (%s) else (%s)", test.text, yes.text, no.text), func() int32 {
			return []phrase{no, yes}[test.run()].run()
		}}
	case 2:
		return g.loop(size - 1)
	}
	return sequence(g.loop(some), g.statements(size-some))
}

// loop turns at most three times, by a counter of its own.
func (g *generator) loop(size int) phrase {
	i, outer := fmt.Sprint("i", len(g.names)-4), g.names
	g.names = append(slices.Clone(outer), i)
	test, body := g.binary(g.read(i), "<", constant(pick[int32](g, 2, 0, 3))), g.statements(size)
	if g.IntN(4) == 3 {
		test = g.binary(test, "&&", g.test())
	}
	g.names = outer
	return phrase{fmt.Sprintf("(let var %s = 0 in while %s do %s; %[1]s := %[1]s + 1 done)", i, test.text, body.text), func() int32 {
		for g.values[i] = 0; test.run() == 1; g.values[i]++ {
			body.run()
		}
		return 0
	}}
}

func (g *generator) test() phrase {
	test := g.binary(g.expr(g.IntN(2)), pick(g, "=", "<>", "<", "<=", ">", ">="), g.expr(0))
	if g.IntN(5) == 4 {
		return g.binary(test, pick(g, "&&", "||"), g.test())
	}
	return test
}

func (g *generator) expr(depth int) phrase {
	switch kind := g.IntN(3 + 9*min(depth, 1)); kind {
	case 0:
		return constant(g.number())
	case 1, 2:
		return g.read(pick(g, g.names...))
	case 3:
		return g.read("a[0]")
	case 4:
		u, v, w := g.expr(0), g.expr(0), g.expr(0)
		return phrase{fmt.Sprintf("g(%s, %s, %s)", u.text, v.text, w.text), func() int32 { return u.run() - 2*v.run() + 4*w.run() }}
	case 5:
		divisor := g.expr(0)
		if !g.mayTrap {
			divisor = g.binary(g.binary(divisor, "%", constant(5)), "+", constant(5))
		}
		return g.binary(g.expr(depth-1), pick(g, "%", "/"), divisor)
	case 6, 7:
		return g.binary(g.expr(depth-1), pick(g, "+", "-"), constant(g.number()))
	}
	return g.binary(g.expr(depth-1), pick(g, "+", "-", "*"), g.expr(depth-1))
}

func (g *generator) binary(left phrase, op string, right phrase) phrase {
	return phrase{"(" + left.text + " " + op + " " + right.text + ")", func() int32 {
		x := left.run()
		if op == "&&" && x == 0 || op == "||" && x == 1 {
			return x
		}
		switch y := right.run(); {
		case op == "&&" || op == "||":
			return y
		case op == "+" || op == "-" || op == "*":
			return map[string]int32{"+": x + y, "-": x - y, "*": x * y}[op]
		case (op == "/" || op == "%") && y == 0:
			return g.trap("integer divide by zero")
		case op == "/" && x == math.MinInt32 && y == -1:
			return g.trap("integer overflow")
		case op == "/" || op == "%":
			return map[string]int32{"/": x / y, "%": x % y}[op]
		case map[string]bool{"=": x == y, "<>": x != y, "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y}[op]:
			return 1
		}
		return 0
	}}
}
