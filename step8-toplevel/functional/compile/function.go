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
	meaning := new(note[check.Meaning])
	checked := c.Checker.Name(name, meaning.write)
	return typed.Expr{Type: checked, Code: meaning.read(func(is check.Meaning) alloc.Comp {
		switch is.Kind {
		case check.Function:
			f, _ := types.As[types.Function](is.Type)
			return c.closures.Value(name, len(f.Params))
		case check.Constructor:
			return effect.Answer(c.Heap.New(name, c.Shape(is.Case)))
		}
		return c.variable(name, is)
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
	called := new(note[check.Called])
	checks, codes := typed.Split(args)
	checked := c.Checker.NameCalled(name, checks, called.write)
	return typed.Expr{Type: checked, Code: called.read(func(is check.Called) alloc.Comp {
		switch is.Kind {
		case check.Variable:
			return c.indirect().compile(name, append([]alloc.Comp{c.variable(name, is.Meaning)}, codes...), is.Operands)
		case check.Builtin:
			return c.Builtins[name.Text()].compile(name, codes, is.Operands[1:])
		}
		return effect.BindAll(codes, func(args []wasm.Code) alloc.Comp {
			if is.Kind == check.Constructor {
				return effect.Answer(c.Heap.Immutable(name, c.Shape(is.Case), args...))
			}
			direct := func(f wasm.FuncIndex) wasm.Code { return call.To(name, call.Direct, f) }
			return c.base.CallBy(name, c.Heap.Manager.Push(values(args, is.Operands[1:])), direct)
		})
	})}
}

// Apply calls a function value.
func (c *Compiler) Apply(f typed.Expr, args []typed.Expr) typed.Expr {
	return c.indirect().Apply(nowhere, append([]typed.Expr{f}, args...)...)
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
