package oracle

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Language says what random programs may contain.
type Language int

// The languages of the course.
const (
	Arith    Language = iota // step 1
	Lets                     // steps 2, 3 and 7
	TopLevel                 // step 8
	Funs                     // step 4
	Typed                    // branches, recursion, booleans and traps
)

// A Program is well scoped and well typed, and it ends.
type Program struct {
	Tree *Expr
	Text string // broken into lines at random
	Want string // the value as a step prints it
	Result
}

// Programs yields n random programs, the same ones on every run.
// They draw on few names, so that shadowing is the rule.
func Programs(language Language, n int) iter.Seq[Program] { return OpenPrograms(language, n, nil) }

// OpenPrograms is [Programs] in the scope of some variables. Lets shadow those called x, y, z and f.
func OpenPrograms(language Language, n int, variables map[string]int32) iter.Seq[Program] {
	scope := scopeOf(variables)
	return func(yield func(Program) bool) {
		g := generator{rand.New(rand.NewPCG(2023, uint64(language))), language}
		for made := 0; made < n; {
			isBool := g.coin()
			tree := g.program(scope, isBool, 2+g.IntN(40))
			result, finished := Evaluate(tree, variables)
			if !finished {
				continue
			}
			if made++; !yield(Program{tree, g.layOut(tree), shown(result.Value, isBool), result}) {
				return
			}
		}
	}
}

func scopeOf(variables map[string]int32) (scope []name) {
	for _, text := range slices.Sorted(maps.Keys(variables)) {
		scope = append(scope, name{text: text})
	}
	return scope
}

func shown(value int32, isBool bool) string {
	if isBool {
		return fmt.Sprint(value != 0)
	}
	return fmt.Sprint(value)
}

// mostTurns is above any number that a recursion counts down from.
const mostTurns = 4

type generator struct {
	*rand.Rand
	language Language
}

// A name is a variable or a function that is in scope.
type name struct {
	text     string
	isBool   bool
	function *Expr
	counter  string // of the recursive function that we are inside
}

func declare(scope []name, n name) []name {
	hidden := func(old name) bool { return old.text == n.text && (old.function == nil) == (n.function == nil) }
	return append(slices.DeleteFunc(slices.Clone(scope), hidden), n)
}

func pick[T any](g generator, from ...T) T { return from[g.IntN(len(from))] }

// coin decides whether something is a bool.
func (g generator) coin() bool { return g.language == Typed && g.IntN(4) == 0 }

func (g generator) layOut(e *Expr) string {
	var text strings.Builder
	for word := range strings.SplitSeq(e.String(), " ") {
		text.WriteString(word + pick(g, " ", " ", " ", " ", "\n"))
	}
	return text.String()
}

func (g generator) program(scope []name, isBool bool, size int) *Expr {
	var from func(scope []name, left int) *Expr
	from = func(scope []name, left int) *Expr {
		if g.language != TopLevel || left == 0 {
			return g.expr(scope, isBool, size)
		}
		f, after := g.function(scope, 1+g.IntN(size))
		f.Args[1] = from(after, left-1)
		return f
	}
	return from(scope, g.IntN(5))
}

func (g generator) expr(scope []name, isBool bool, size int) *Expr {
	if size <= 1 {
		return g.leaf(scope, isBool)
	}
	first := 1 + g.IntN(size-1)
	functions := slices.DeleteFunc(slices.Clone(scope), func(n name) bool { return n.function == nil || n.isBool != isBool })
	switch roll := g.IntN(12); {
	case roll < 4 && g.language >= Lets:
		v := name{text: pick(g, "x", "y", "z", "f"), isBool: g.coin()}
		first = 1 + first/3
		return g.let(scope, v, first, isBool, size-first)
	case roll < 6 && g.language >= Funs:
		f, after := g.function(scope, first)
		f.Args[1] = g.expr(after, isBool, size-first+1)
		return f
	case roll < 9 && len(functions) > 0:
		return g.call(scope, pick(g, functions...), size)
	case roll == 9 && g.language == Typed:
		cond := g.expr(scope, true, 1+first/2)
		return &Expr{Op: "if", Args: []*Expr{cond, g.expr(scope, isBool, first), g.expr(scope, isBool, size-first)}}
	}
	op, operands := g.operator(isBool)
	if op == "neg" || op == "not" {
		return &Expr{Op: op, Args: []*Expr{g.expr(scope, operands, size-1)}}
	}
	return &Expr{Op: op, Args: []*Expr{g.expr(scope, operands, first), g.expr(scope, operands, size-first)}}
}

// let favours two shapes that chance seldom makes: a bound expression that
// comes down to one inlined variable, and a variable that is live across a whole body.
func (g generator) let(scope []name, v name, boundSize int, isBool bool, bodySize int) *Expr {
	read := func() *Expr { return &Expr{Op: "var", Name: v.text} }
	bound, body := g.expr(scope, v.isBool, boundSize), g.expr(declare(scope, v), isBool, bodySize)
	if g.IntN(4) == 0 {
		bound = &Expr{Op: "let", Name: v.text, Args: []*Expr{bound, read()}}
	}
	if g.IntN(4) == 0 && !v.isBool && !isBool {
		body = &Expr{Op: "+", Args: []*Expr{{Op: "+", Args: []*Expr{read(), body}}, read()}}
	}
	return &Expr{Op: "let", Name: v.text, Args: []*Expr{bound, body}}
}

func (g generator) operator(isBool bool) (op string, boolOperands bool) {
	switch {
	case g.language != Typed:
		return "+", false
	case !isBool:
		return pick(g, "+", "+", "+", "-", "-", "*", "/", "%", "neg"), false
	case g.IntN(2) == 0:
		return pick(g, "&&", "||", "not", "=", "<>"), true
	}
	return pick(g, "=", "<>", "<", "<=", ">", ">="), false
}

func (g generator) leaf(scope []name, isBool bool) *Expr {
	variables := slices.DeleteFunc(slices.Clone(scope), func(n name) bool { return n.function != nil || n.isBool != isBool })
	switch {
	case len(variables) > 0 && g.IntN(5) > 0:
		return &Expr{Op: "var", Name: pick(g, variables...).text}
	case isBool:
		return &Expr{Op: "bool", N: g.Int32N(2)}
	}
	return &Expr{Op: "int", N: pick(g, g.Int32N(3), g.Int32N(10), g.Int32N(1000), g.Int32N(1000), g.Int32(), math.MaxInt32)}
}

// function returns a definition that lacks its rest, and the scope for that.
func (g generator) function(scope []name, size int) (*Expr, []name) {
	f := &Expr{Op: "fun", Name: pick(g, "f", "g", "h"), Args: make([]*Expr, 2), boolResult: g.coin()}
	self, inner := name{text: f.Name, isBool: f.boolResult, function: f}, scope
	addParam := func(param name) {
		f.Params, f.boolParams, inner = append(f.Params, param.text), append(f.boolParams, param.isBool), declare(inner, param)
	}
	counter := fmt.Sprint("n", g.IntN(1e6)) // nothing may shadow it
	if g.language == Typed && g.IntN(2) == 0 {
		f.Op = "rec"
		addParam(name{text: counter})
	}
	for _, i := range g.Perm(3)[:g.IntN(3)] {
		addParam(name{text: "xyz"[i : i+1], isBool: g.coin()})
	}
	if f.Op == "fun" {
		f.Args[0] = g.expr(inner, f.boolResult, size)
		return f, declare(scope, self)
	}
	done := &Expr{Op: "<=", Args: []*Expr{{Op: "var", Name: counter}, {Op: "int"}}}
	base := g.leaf(inner, f.boolResult)
	inner = declare(inner, name{f.Name, f.boolResult, f, counter})
	f.Args[0] = &Expr{Op: "if", Args: []*Expr{done, base, g.expr(inner, f.boolResult, size+2)}}
	return f, declare(scope, self)
}

func (g generator) call(scope []name, f name, size int) *Expr {
	call := &Expr{Op: "call", Name: f.text}
	for _, isBool := range f.function.boolParams {
		call.Args = append(call.Args, g.expr(scope, isBool, size/(1+len(f.function.Params))))
	}
	switch {
	case f.counter != "":
		call.Args[0] = &Expr{Op: "-", Args: []*Expr{{Op: "var", Name: f.counter}, {Op: "int", N: 1}}}
	case f.function.Op == "rec":
		call.Args[0] = &Expr{Op: "int", N: g.Int32N(mostTurns)}
	}
	return call
}
