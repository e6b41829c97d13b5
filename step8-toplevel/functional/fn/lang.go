// Package fn is the imperative language with function values, tuples, data
// types and strings. It has only their syntax, and gives them no meaning.
package fn

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

// Lang is [imp.Lang] with values that live in memory. An expression means an R, and a type a T.
// Its Block method must return a [Block].
type Lang[R, T any] interface {
	imp.Lang[R]
	TypeLang[T]
	Unit() R
	String(text string) R
	Join(x, y R) R
	Tuple(at source.Span, parts []R) R
	Array(at source.Span, elements []R) R
	Fn(f Function[R, T]) R
	// Apply is a call of what is not a name.
	Apply(f R, args []R) R
	Match(at source.Span, x R, arms []Arm[R]) R
	// Annotated is x, which must be of type t.
	Annotated(t T, x R) R
}

// TypeLang is the abstract syntax of types.
type TypeLang[T any] interface {
	Named(name let.Name) T
	ArrayOf(element T) T
	TupleOf(parts []T) T
	FnOf(params []T, result T) T
}

// A Block is the imperative chain, with more to declare.
type Block[R, T any] interface {
	imp.Block[R]
	Function(f Function[R, T])
	// Recursive adds functions that are all in scope in each other's bodies.
	Recursive(group []Function[R, T])
	// Parts names the parts of a tuple. At is the pattern's "(".
	Parts(at source.Span, names []let.Name, tuple R)
	// Types adds types that may mention each other, and their constructors.
	Types(group []Data[T])
}

// A Function is a header and a body. The name of an "fn" is that keyword.
type Function[R, T any] struct {
	Name   let.Name
	Params []let.Name
	Types  []*T // of Params; nil where none is stated
	Result *T   // likewise
	Body   R
}

// Data declares a type by its cases.
type Data[T any] struct {
	Name  let.Name
	Cases []Case[T]
}

// A Case is a constructor, and the types of its fields.
type Case[T any] struct {
	Name   let.Name
	Fields []T
}

// An Arm is one branch of a match.
type Arm[R any] struct {
	Pattern
	Body R
}

// A Pattern is a constructor and names for its fields. Any of them may be a [Wildcard].
type Pattern struct {
	Constructor let.Name
	Fields      []let.Name
}

// Wildcard reports whether a name in a pattern is "_", which fits anything and binds nothing.
func Wildcard(name let.Name) bool { return name.Text() == "_" }
