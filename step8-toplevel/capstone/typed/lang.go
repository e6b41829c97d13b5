// Package typed is a language worth writing programs in: booleans, operators,
// branches and recursion. Each phrase is interpreted twice as it is parsed,
// by a type checker and by a compiler, and both ask their variables as questions.
package typed

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/wasm"
)

// Lang is the abstract syntax.
type Lang[R any] interface {
	fun.Calls[R]
	Bool(b bool) R
	Neg(x R) R
	Not(x R) R
	Binary(op *Operator, x, y R) R
	If(cond, yes, no R) R
	// At says where x starts, for the sake of messages.
	At(start source.Span, x R) R
	// Declarations starts a chain. The main one opens the program.
	Declarations(main bool) Declarations[R]
}

// Annotations is what a Lang may add, to have more types and to let a variable state its own.
type Annotations[R any] interface {
	Types() []Type    // those that a program can name
	As(t Type, x R) R // x, which must be of type t
}

// A Declarer is a Lang that has more to declare than [Declaration] knows, and is called in its place.
type Declarer[R any] interface {
	Declaration(p *parse.Parser[R], d Declarations[R])
}

// Declarations is a chain of lets and functions.
type Declarations[R any] interface {
	chain.Chain[R]
	Fun(h *Header, body R)
}

// A Header is what stands between a function's "let" and its "=".
type Header struct {
	Name      let.Name
	Recursive bool
	Params    []let.Name
	Types     []Type // of Params
	Result    Type   // zero if it is to be inferred
}

// An Operator is a binary operator.
type Operator struct {
	Symbol  string
	Operand Type // zero for two values of either type
	Result  Type
	level   parse.Level
	instr   wasm.BinaryOp // zero for the two that short-circuit
}

// How tightly the operators bind, around [arith.Sum]. There is room between them.
const (
	Disjunction = arith.Sum - 30
	conjunction = arith.Sum - 20
	Comparison  = arith.Sum - 10
	Product     = arith.Sum + 10
)

// operators lacks +, which is still step 1's.
var operators = []*Operator{
	{"||", Bool, Bool, Disjunction, 0},
	{"&&", Bool, Bool, conjunction, 0},
	{"=", 0, Bool, Comparison, wasm.Eq},
	{"<>", 0, Bool, Comparison, wasm.Ne},
	{"<", Int, Bool, Comparison, wasm.LtS},
	{"<=", Int, Bool, Comparison, wasm.LeS},
	{">", Int, Bool, Comparison, wasm.GtS},
	{">=", Int, Bool, Comparison, wasm.GeS},
	{"-", Int, Int, arith.Sum, wasm.Sub},
	{"*", Int, Int, Product, wasm.Mul},
	{"/", Int, Int, Product, wasm.DivS},
	{"%", Int, Int, Product, wasm.RemS},
}
