package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/wasm"
)

// Var asks the question that suits what the checker found the name to be.
// The capstone has a table for variables and one for functions, and that picks the right one.
func (c *Compiler) Var(name let.Name) typed.Expr {
	checked, is := c.Checker.Value(name)
	return typed.Expr{Type: checked, Code: effect.Bind(effect.Ask[wasm.Code](is), func(wasm.Code) alloc.Comp {
		switch is.Kind {
		case check.Function:
			f, _ := types.As[types.Function](is.Type)
			return c.closures.Value(name, len(f.Params))
		case check.Constructor:
			return effect.Answer(c.Heap.New(name, c.Shape(is.Case)))
		}
		return c.variable(name, is.Meaning)
	})}
}

func (c *Compiler) variable(name let.Name, is check.Meaning) alloc.Comp {
	read := c.base.Var(name)
	if is.Var {
		read = effect.Map(read, c.Vars().Read)
	}
	if types.IsPointer(is.Type) {
		read = effect.Map(read, c.Heap.Manager.Read)
	}
	return read
}

// Assign is the imperative stage's, once the checker has seen that the name is a variable.
func (c *Compiler) Assign(name let.Name, value typed.Expr) typed.Expr {
	x := c.Compiler.Assign(name, value)
	return After(x.Type, func(*typed.Found) alloc.Comp { return x.Code })
}

// Call is four forms in one, as the name is a function, a variable, a constructor or a built-in.
func (c *Compiler) Call(name let.Name, args []typed.Expr) typed.Expr {
	callee, is := c.Checker.Callee(name)
	operands := append([]typed.Expr{{Type: callee}}, args...)
	var found []*typed.Found
	checked := checkAll(operands, func(all []*typed.Found) *typed.Found {
		found = all
		return &typed.Found{Type: c.Checker.Call(is, all[1:]), At: name}
	})
	return After(checked, func(*typed.Found) alloc.Comp {
		switch is.Kind {
		case check.Variable:
			operands[0].Code = c.variable(name, is.Meaning)
			return c.indirect().compile(name, operands, found)
		case check.Constructor:
			return compileAll(args, found[1:], func(x Operands) alloc.Comp { return effect.Answer(c.construct(name, c.Shape(is.Case), x)) })
		case check.Builtin:
			return c.Builtins[name.Text()].compile(name, args, found[1:])
		}
		return compileAll(args, found[1:], func(x Operands) alloc.Comp {
			direct := func(f wasm.FuncIndex) wasm.Code { return call.To(name, call.Direct, f) }
			return c.base.CallBy(name, c.Heap.Manager.Push(x.Values), direct)
		})
	})
}

// Apply calls a function value.
func (c *Compiler) Apply(f typed.Expr, args []typed.Expr) typed.Expr {
	return c.indirect().Apply(source.Span{}, append([]typed.Expr{f}, args...)...)
}

func (c *Compiler) indirect() Form {
	return Form{check.Apply, func(at source.Span, x Operands) wasm.Code {
		return c.closures.Call(at, x.Values[0], x.Values[1:])
	}}
}

// Fn is "let fun fn(...) = ... in fn". That name is a keyword, so it hides none of the program's.
func (c *Compiler) Fn(f function) typed.Expr {
	b := c.block(false)
	b.Function(f)
	return b.End(c.Var(f.Name))
}
