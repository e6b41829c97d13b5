// Package fun adds second-class functions that may use the variables around
// them. A call is a question too, and where its reply runs makes scope lexical.
// It is the paper's step 4.
package fun

import "example.com/vareffect/step2-env/let"

// Calls is [let.Lang] with calls, but no way yet to define a function.
type Calls[R any] interface {
	let.Lang[R]
	Call(name let.Name, args []R) R
}

// Lang lets a function be defined wherever an expression can stand.
type Lang[R any] interface {
	Calls[R]
	// LetFun defines a function for use in rest, but not in its own body.
	LetFun(name let.Name, params []let.Name, body, rest R) R
}
