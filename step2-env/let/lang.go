// Package let adds variables to the language: the paper's LangLet.
// It gives them no meaning; the later steps are three ways to do that.
package let

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
)

// A Name is a name as it stands in the program: its text, and a place for errors to point to.
type Name = source.Span

// Lang is [arith.Lang] with variables.
type Lang[R any] interface {
	arith.Lang[R]
	Var(name Name) R
	Let(name Name, bound, body R) R
}
