package toplevel

import (
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// Compiler is step 7's compiler with functions: a [Lang]. It compiles one program.
type Compiler struct {
	*alloc.Compiler
	Module *wasm.Module
}

// New extends a step 7 compiler.
func New(base *alloc.Compiler) *Compiler { return &Compiler{base, new(wasm.Module)} }

// A Decl is a function whose body has heard about its parameters, but not yet about other functions.
type Decl struct {
	Name   let.Name
	Params []*alloc.Variable
	Body   alloc.Comp
}

// Defns is the functions in scope.
type Defns = *scope.Table[Signature]

// Call asks, just as in step 4. The arguments are now code.
func (c *Compiler) Call(name let.Name, args []alloc.Comp) alloc.Comp {
	return fun.AskCall(c.Trace, name, args)
}

// Defun replies to the body's questions about the parameters, with holes.
func (c *Compiler) Defun(name let.Name, params []let.Name, body alloc.Comp) Decl {
	vars := make([]*alloc.Variable, len(params))
	for i, param := range params {
		vars[i] = &alloc.Variable{Name: param}
	}
	handler := fun.Parameters(c.Trace, name, params, func(i int, _ let.Name) wasm.Code { return vars[i].Read() })
	return Decl{name, vars, effect.Handle(body, handler)}
}

// DefnEmpty has no functions.
func (c *Compiler) DefnEmpty() Defns { return new(scope.Table[Signature]) }

// DefnAdd compiles a function to the end. Only the earlier functions are left
// to reply to it, so any mistake in it shows now.
func (c *Compiler) DefnAdd(defns Defns, d Decl) Defns {
	f := c.Declare(d.Name, len(d.Params))
	c.Define(f, d.Params, effect.Top(effect.Handle(d.Body, c.Callees(defns, f))))
	defns.Set(d.Name.Text(), f.Signature)
	return defns
}

// Callees is the handler for the calls of caller, which is nil for the main expression.
func (c *Compiler) Callees(defns Defns, caller *Function) effect.Handler[wasm.Code] {
	return func(q effect.Question) alloc.Comp {
		if call, ok := q.(fun.Call[wasm.Code]); ok {
			if callee, ok := defns.Get(call.Name.Text()); ok {
				call.CheckArity(callee.Arity)
				c.Trace.Answered(q, callee.traced)
				return effect.Answer(c.NoteCall(caller, callee.Index, wasm.Call(callee.Index, call.Args...)))
			}
		}
		return effect.Ask[wasm.Code](q)
	}
}

// TopExp compiles the main expression as a function without parameters.
func (c *Compiler) TopExp(defns Defns, main alloc.Comp) wasm.Func {
	return c.Allocate(nil, effect.Top(effect.Handle(main, c.Callees(defns, nil))))
}

// TopObserve emits the module.
func (c *Compiler) TopObserve(main wasm.Func) { c.Target.Finish(c.Module, main) }

// Observe is for a program that has no declarations.
func (c *Compiler) Observe(program alloc.Comp) { c.TopObserve(c.TopExp(c.DefnEmpty(), program)) }
