// Package imp is the capstone's language with statements: assignment, sequences,
// loops, arrays and printing. A statement is an expression of type unit.
package imp

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/capstone/typed"
)

// The new types.
var (
	Unit  = typed.NewType("unit")
	Array = typed.NewType("array")
)

// Lang is [typed.Lang] with statements.
type Lang[R any] interface {
	typed.Lang[R]
	typed.Annotations[R]
	Assign(name let.Name, value R) R
	// When is an if without an else.
	When(cond, yes R) R
	While(at source.Span, cond, body R) R
	Element(array, index R) R
	SetElement(array, index, value R) R
	// Block starts a chain. The main one opens the program.
	Block(main bool) Block[R]
}

// A Block is the capstone's chain, with vars and statements among the lets and functions.
type Block[R any] interface {
	typed.Declarations[R]
	Var(name let.Name, first R)
	// Do adds a statement, whose type has been checked.
	Do(statement R)
}
