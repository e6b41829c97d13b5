// Package arith is the language of integers and addition, with an evaluator
// that works while the line is being parsed: the paper's LangInt and EvalInt.
package arith

// Lang is the abstract syntax, as operations instead of tree nodes.
// R is what an expression means, and each implementation picks its own.
type Lang[R any] interface {
	Int(n int32) R
	Add(x, y R) R
	// Observe is given the meaning of a whole program, and shows it.
	Observe(program R)
}
