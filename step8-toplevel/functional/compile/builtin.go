package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// printers has the run-time system's function for each type that can be printed.
var printers = map[typed.Type]string{typed.Int: "print_int", typed.Bool: "print_bool", types.String: "print_string"}

func printable(x *typed.Found) {
	if printers[x.Type] == "" {
		check.Refuse(x, "int, bool or string")
	}
}

func (c *Compiler) builtins() map[string]Form {
	statement := func(name string, arg wasm.Code) wasm.Code {
		return imp.Statement(wasm.MarkImpure(wasm.Drop(c.Heap.Runtime.Call(name, arg))))
	}
	return map[string]Form{
		"print": {arity(1, func(x []*typed.Found) typed.Type {
			printable(x[0])
			return imp.Unit
		}), func(_ source.Span, x Operands) wasm.Code {
			return statement(printers[x.Found[0].Type], x.Code(0))
		}},
		"write": {check.Takes(imp.Unit, types.String), func(_ source.Span, x Operands) wasm.Code {
			return statement("write", x.Code(0))
		}},
		"read": {check.Takes(typed.Int), func(at source.Span, _ Operands) wasm.Code {
			return wasm.MarkImpure(c.Heap.Runtime.Call("read", object.Position(at)))
		}},
		"readline": {check.Takes(types.String), func(at source.Span, _ Operands) wasm.Code {
			return c.Heap.Allocating(at, "readline")
		}},
		"decimal": {check.Takes(types.String, typed.Int), func(at source.Span, x Operands) wasm.Code {
			return c.Heap.Allocating(at, "decimal", x.Code(0))
		}},
		"substring": {check.Takes(types.String, types.String, typed.Int, typed.Int), c.built("substring")},
		"array": {arity(2, func(x []*typed.Found) typed.Type {
			x[0].Expect(typed.Int)
			return c.Checker.Table.Array(x[1].Type)
		}), func(at source.Span, x Operands) wasm.Code {
			return c.Heap.Array(at, x.Code(0), x.Values[1])
		}},
		"length": {arity(1, func(x []*typed.Found) typed.Type {
			elementOf(x[0])
			return typed.Int
		}), func(_ source.Span, x Operands) wasm.Code {
			return object.Length(x.Code(0))
		}},
	}
}

// arity is the rule of a built-in that takes n arguments of more than one type.
func arity(n int, rule func([]*typed.Found) typed.Type) check.Rule {
	return func(name source.Span, args []*typed.Found) typed.Type {
		fun.Call[*typed.Found]{Name: name, Args: args}.CheckArity(n)
		return rule(args)
	}
}

// built is the code of a form that [object.Heap.Build] does all of.
func (c *Compiler) built(name string) func(source.Span, Operands) wasm.Code {
	return func(at source.Span, x Operands) wasm.Code { return c.Heap.Build(at, name, x.Values...) }
}
