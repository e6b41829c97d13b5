package bare

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/codegen"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// lang is the [imp.Lang] in which an expression means its code, with holes for its names.
type lang struct {
	codegen.Compile // for Int and Add
	library         *Library
	text            string // of the file
}

// The holes.
type (
	variable struct {
		name let.Name
		sets bool // it pops a value, and pushes none
		lets int  // how many lets and parameters of that name it is in the scope of
	}
	constant struct{ code wasm.Code } // whose names no let can hide
	call     struct {
		name let.Name
		args int
	}
	space struct{ bytes, address int32 }
)

func (lang) Types() []typed.Type                     { return []typed.Type{typed.Int, typed.Bool} }
func (lang) As(_ typed.Type, x wasm.Code) wasm.Code  { return x }
func (lang) At(_ source.Span, x wasm.Code) wasm.Code { return x }
func (lang) Not(x wasm.Code) wasm.Code               { return wasm.Eqz(x) }
func (lang) If(cond, yes, no wasm.Code) wasm.Code    { return wasm.If(cond, yes, no) }

func (lang) Binary(op *typed.Operator, x, y wasm.Code) wasm.Code { return op.Compile(x, y) }

func (lang) Bool(b bool) wasm.Code {
	if b {
		return wasm.Const(1)
	}
	return wasm.Const(0)
}

func (lang) Neg(x wasm.Code) wasm.Code {
	if n, ok := x.Constant(); ok {
		return wasm.Const(-n)
	}
	return wasm.Binary(wasm.Sub, wasm.Const(0), x)
}

func (l lang) Var(name let.Name) wasm.Code {
	code, isConstant := l.library.constants[name.Text()]
	if !isConstant {
		return wasm.Leave(&variable{name: name})
	} else if _, isLiteral := code.Constant(); isLiteral {
		return code
	}
	return wasm.Leave(constant{code})
}

func (lang) Assign(name let.Name, value wasm.Code) wasm.Code {
	return imp.Statement(wasm.Seq(value, wasm.Leave(&variable{name: name, sets: true})))
}

func (lang) When(cond, yes wasm.Code) wasm.Code {
	return imp.Statement(wasm.When(cond, wasm.Discard(yes), wasm.Code{}))
}

func (lang) While(_ source.Span, cond, body wasm.Code) wasm.Code {
	again := new(wasm.Target)
	return imp.Statement(wasm.Loop(again, wasm.When(cond, wasm.Seq(wasm.Discard(body), wasm.Br(again)), wasm.Code{})))
}

func (lang) Element(p, i wasm.Code) wasm.Code { return wasm.Load(word(p, i)) }

func (lang) SetElement(p, i, value wasm.Code) wasm.Code {
	address, offset := word(p, i)
	return imp.Statement(wasm.Store(address, offset, value))
}

// word gives the address of p[i], as code and an offset.
func word(p, i wasm.Code) (wasm.Code, int32) {
	if n, ok := i.Constant(); ok && n >= 0 {
		return p, 4 * n
	}
	return wasm.Binary(wasm.Add, p, wasm.Binary(wasm.Shl, i, wasm.Const(2))), 0
}

// instructions are called as functions are.
var instructions = map[string]struct {
	args int
	code wasm.Code
}{
	"and":      {2, wasm.Instr{Op: wasm.Op(wasm.And)}.Code()},
	"byte":     {1, wasm.Instr{Op: wasm.OpLoad8U}.Code()},
	"set_byte": {2, imp.Statement(wasm.Instr{Op: wasm.OpStore8}.Code())},
	"copy":     {3, imp.Statement(wasm.Instr{Op: wasm.OpMemoryCopy}.Code())},
	"fill":     {3, imp.Statement(wasm.Instr{Op: wasm.OpMemoryFill}.Code())},
	"pages":    {0, wasm.MemorySize()},
	"grow":     {1, wasm.MemoryGrow(wasm.Code{})},
}

func (lang) Call(name let.Name, args []wasm.Code) wasm.Code {
	if instr, ok := instructions[name.Text()]; ok {
		checkArity(call{name, len(args)}, instr.args)
		return wasm.Seq(wasm.Seq(args...), instr.code)
	}
	if name.Text() == "space" && len(args) == 1 {
		if bytes, ok := args[0].Constant(); ok {
			return wasm.Leave(&space{bytes: bytes})
		}
	}
	return wasm.Seq(wasm.Seq(args...), wasm.Leave(call{name, len(args)}))
}

func (l lang) Let(name let.Name, bound, body wasm.Code) wasm.Code {
	b := l.Block(false)
	b.Let(name, bound)
	return b.End(body)
}

func (l lang) Declarations(main bool) typed.Declarations[wasm.Code] { return l.Block(main) }

func (l lang) Block(main bool) imp.Block[wasm.Code] { return &block{lang: l, main: main} }

// A block is a chain. The main one adds to the library, and any other to a function's code.
type block struct {
	lang  lang
	main  bool
	code  wasm.Code
	names []string // that it has bound so far
}

func (b *block) Let(name let.Name, bound wasm.Code) {
	if b.main {
		b.lang.library.constants[name.Text()] = bound
	} else {
		b.Var(name, bound)
	}
}

func (b *block) Var(name let.Name, first wasm.Code) {
	if b.main {
		b.refuseConstant(name)
		b.add(b.lang.library.globals, name, &definition{body: first})
		return
	}
	b.code = b.End(first)
	b.bind(name)
	b.code = b.End(wasm.Leave(&variable{name: name, sets: true}))
}

func (b *block) Fun(h *typed.Header, body wasm.Code) {
	if !b.main {
		source.Fail(h.Name, "A function of the run-time system cannot be inside another")
	}
	inside := &block{lang: b.lang}
	for _, param := range h.Params {
		inside.bind(param)
	}
	b.add(b.lang.library.functions, h.Name, &definition{header: h, body: inside.End(body)})
}

// add refuses to replace what code already uses, as that code would keep the old one. To read a file again is harmless.
func (b *block) add(table map[string]*definition, name let.Name, d *definition) {
	d.name, d.file = name, b.lang.text
	if old := table[name.Text()]; old == nil || !old.used {
		table[name.Text()] = d
	} else if old.file != d.file {
		source.Fail(name, "It is too late to replace %s, which code already uses: add this text before any program is compiled", name)
	}
}

func (b *block) bind(name let.Name) {
	b.refuseConstant(name)
	b.names = append(b.names, name.Text())
}

func (b *block) refuseConstant(name let.Name) {
	if _, ok := b.lang.library.constants[name.Text()]; ok {
		source.Fail(name, "%s is already the name of a constant", name)
	}
}

func (b *block) Do(statement wasm.Code) { b.code = b.End(wasm.Discard(statement)) }

// End returns the chain's code and then last, which is in the scope of its names.
func (b *block) End(last wasm.Code) wasm.Code {
	last.Visit(func(hole wasm.Hole) wasm.Code {
		for _, name := range b.names {
			if v, ok := hole.(*variable); ok && v.name.Text() == name {
				v.lets++
			}
		}
		return wasm.Code{}
	})
	return wasm.Seq(b.code, last)
}
