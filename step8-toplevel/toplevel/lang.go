// Package toplevel compiles functions that are declared at the start of the
// program, checking each as soon as it is complete: the paper's Lang2Fun.
// It joins step 4's calls to step 7's allocator.
package toplevel

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step4-fun/fun"
)

// Lang has four sorts of phrase: an expression means an R, a declaration a
// Decl, a run of declarations a Defns, and a whole program a Top.
type Lang[R, Decl, Defns, Top any] interface {
	fun.Calls[R]
	Defun(name let.Name, params []let.Name, body R) Decl
	DefnEmpty() Defns
	DefnAdd(earlier Defns, decl Decl) Defns
	TopExp(defns Defns, main R) Top
	TopObserve(program Top)
}
