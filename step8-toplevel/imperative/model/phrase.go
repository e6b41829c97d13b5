// Package model is what the tests measure this stage against: random programs,
// and what each prints by a plain evaluator that shares nothing with the compiler.
package model

import (
	"fmt"
	"math"
	"strings"
)

// A phrase is the text of an expression, and a way to run it.
type phrase struct {
	text  string
	level int  // how tightly it holds together
	edge  edge // what its right end would swallow
	run   func(*machine, *env) value
}

// The levels, loosest first.
const (
	sequence = iota
	statement
	or
	and
	comparison
	sum
	product
	unary
	atom
)

type edge int

const (
	takesOperator edge = 1 << iota
	takesSemicolon
	takesElse
)

// within puts p in parentheses only if it is looser than level, or would swallow what follows.
func (p phrase) within(level int, follows edge) phrase {
	if p.level < level || p.edge&follows != 0 {
		return phrase{"(" + p.text + ")", atom, 0, p.run}
	}
	return p
}

// A value is an int, a bool as 0 or 1, unit as 0, or an array.
type value struct {
	n        int32
	elements []int32
}

// An env lists what is in scope, innermost first. A function goes by its name and "(".
type env struct {
	name  string
	value value
	call  func(*machine, []value) value
	outer *env
}

func (e *env) find(name string) *env {
	for e.name != name {
		e = e.outer
	}
	return e
}

// A machine is one run. A trap is a panic.
type machine struct {
	printed strings.Builder
	fuel    int
}

type trap string

const tooLong trap = "too long"

func (m *machine) step() {
	if m.fuel--; m.fuel < 0 {
		panic(tooLong)
	}
}

func (m *machine) finish(p phrase) (result value, cause trap) {
	defer func() {
		if r := recover(); r != nil {
			cause = r.(trap)
		}
	}()
	return p.run(m, nil), ""
}

func truth(b bool) value {
	if b {
		return value{n: 1}
	}
	return value{}
}

func arithmetic(op string, x, y int32) value {
	switch {
	case op == "+":
		return value{n: x + y}
	case op == "-":
		return value{n: x - y}
	case op == "*":
		return value{n: x * y}
	case (op == "/" || op == "%") && y == 0:
		panic(trap("integer divide by zero"))
	case op == "/" && x == math.MinInt32 && y == -1:
		panic(trap("integer overflow"))
	case op == "/":
		return value{n: x / y}
	case op == "%":
		return value{n: x % y}
	}
	return truth(op == "=" && x == y || op == "<>" && x != y || op == "<" && x < y || op == ">=" && x >= y)
}

func (v value) element(i value) *int32 {
	if i.n < 0 || int(i.n) >= len(v.elements) {
		panic(trap("array index out of bounds"))
	}
	return &v.elements[i.n]
}

func builtin(m *machine, name string, args []value) (result value) {
	switch n := args[0].n; {
	case name == "print":
		fmt.Fprintln(&m.printed, n)
	case name == "length":
		result.n = int32(len(args[0].elements))
	case n < 0:
		panic(trap("negative array length"))
	case n > 1<<26:
		panic(trap("out of memory"))
	case n > 1000:
		panic(tooLong)
	default:
		for range n {
			result.elements = append(result.elements, args[1].n)
		}
	}
	return result
}
