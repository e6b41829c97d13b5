package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/internal/rule"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// printers has the run-time system's function for each type that can be printed.
var printers = map[typed.Type]string{typed.Int: "print_int", typed.Bool: "print_bool", types.String: "print_string"}

func (c *Compiler) builtins() map[string]Form {
	statement := func(name string, arg wasm.Code) wasm.Code {
		return imp.Statement(wasm.MarkImpure(wasm.Drop(c.Heap.Runtime.Call(name, arg))))
	}
	return map[string]Form{
		"print": {rule.Print, func(_ source.Span, x Operands) wasm.Code {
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
		"array": {rule.Filled(c.Checker.Table), func(at source.Span, x Operands) wasm.Code {
			return c.Heap.Array(at, x.Code(0), x.Values[1])
		}},
		"length": {rule.Length, func(_ source.Span, x Operands) wasm.Code {
			return object.Length(x.Code(0))
		}},
	}
}

// built is the code of a form that [object.Heap.Build] does all of.
func (c *Compiler) built(name string) func(source.Span, Operands) wasm.Code {
	return func(at source.Span, x Operands) wasm.Code { return c.Heap.Build(at, name, x.Values...) }
}
