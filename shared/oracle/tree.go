// Package oracle is what tests and benchmarks measure the steps against: random
// programs, a plain evaluator of their syntax trees, and large workloads.
// No step imports it outside a test.
package oracle

import (
	"fmt"
	"slices"
	"strings"
)

// An Expr is a syntax tree, which is just what the steps do without.
type Expr struct {
	// Op is "int", "bool", "var", "let" (Args: bound, body), "fun" or "rec"
	// (body, rest), "call", "if", "neg", "not", or a binary operator.
	Op     string
	N      int32
	Name   string
	Params []string
	Args   []*Expr

	boolParams []bool
	boolResult bool
}

// Parts lists e and all the expressions in it, in the order in which they start.
func (e *Expr) Parts() []*Expr {
	parts := []*Expr{e}
	for _, arg := range e.Args {
		parts = append(parts, arg.Parts()...)
	}
	return parts
}

// Clone returns a copy of e that shares nothing with it.
func (e *Expr) Clone() *Expr {
	c := *e
	c.Params, c.boolParams, c.Args = slices.Clone(e.Params), slices.Clone(e.boolParams), slices.Clone(e.Args)
	for i, arg := range e.Args {
		c.Args[i] = arg.Clone()
	}
	return &c
}

// Free lists the free variables of e, each once, in the order in which they first occur.
func (e *Expr) Free() (names []string) {
	if e.Op == "var" {
		return []string{e.Name}
	}
	for i, arg := range e.Args {
		for _, name := range arg.Free() {
			bound := i == 0 && slices.Contains(e.Params, name) || i == 1 && e.Op == "let" && name == e.Name
			if !bound && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

var levels = map[string]int{
	"||": 1, "&&": 2, "=": 3, "<>": 3, "<": 3, "<=": 3, ">": 3, ">=": 3,
	"+": 4, "-": 4, "*": 5, "/": 5, "%": 5, "neg": 6, "not": 6,
}

// String returns the program on one line, with as few parentheses as possible.
func (e *Expr) String() string { return e.text(0, true) }

// text writes e where operators must bind at least as tightly as level. A let
// or an if reaches as far right as it can, so it needs to be last.
func (e *Expr) text(level int, last bool) string {
	whole := func(i int) string { return e.Args[i].String() }
	own, isOperator := levels[e.Op]
	reaches := e.Op == "let" || e.Op == "fun" || e.Op == "rec" || e.Op == "if"
	if isOperator && own < level || reaches && !last {
		return "(" + e.String() + ")"
	}
	switch e.Op {
	case "int":
		return fmt.Sprint(e.N)
	case "bool":
		return fmt.Sprint(e.N != 0)
	case "var":
		return e.Name
	case "let":
		return fmt.Sprintf("let %s = %s in %s", e.Name, whole(0), whole(1))
	case "fun", "rec":
		return fmt.Sprintf("let %s = %s in %s", e.header(), whole(0), whole(1))
	case "call":
		args := make([]string, len(e.Args))
		for i := range args {
			args[i] = whole(i)
		}
		return e.Name + "(" + strings.Join(args, ", ") + ")"
	case "if":
		return fmt.Sprintf("if %s then %s else %s", whole(0), whole(1), whole(2))
	case "neg":
		return "- " + e.Args[0].text(own, last)
	case "not":
		return "not " + e.Args[0].text(own, last)
	}
	left := own
	if own == levels["="] {
		left++ // comparisons do not associate
	}
	return e.Args[0].text(left, false) + " " + e.Op + " " + e.Args[1].text(own+1, last)
}

func (e *Expr) header() string {
	params := make([]string, len(e.Params))
	for i, param := range e.Params {
		if params[i] = param; e.boolParams[i] {
			params[i] += ": bool"
		}
	}
	header := "fun " + e.Name + "(" + strings.Join(params, ", ") + ")"
	switch {
	case e.Op == "fun":
		return header
	case e.boolResult:
		return "rec " + header + ": bool"
	}
	return "rec " + header
}
