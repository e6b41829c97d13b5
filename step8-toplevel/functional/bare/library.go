// Package bare compiles the run-time system, which is written in the imperative
// stage's syntax with another meaning: no types and no checks. Every value is an
// int, and p[i] is the word at address p + 4 * i.
//
// A file is a chain of declarations. A let names a constant, a var is a global,
// and a function may call any other, or itself. Inside a function a let is a local,
// which can be assigned, and hides others of its name until its scope ends.
// Besides string literals, there are
//
//	and(x, y)                      the bits that both have
//	byte(p), set_byte(p, x)        one byte of memory
//	copy(to, from, n), fill(to, x, n)  n bytes
//	pages(), grow(n)               the memory's size; grow gives -1 if it cannot
//	space(n)                       the address of n bytes that are set aside
package bare

import (
	"slices"
	"strings"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// A Library is a run-time system. A function or a global gets into the module only when code needs it.
type Library struct {
	m         *wasm.Module
	statics   Statics
	constants map[string]wasm.Code
	globals   map[string]*definition
	functions map[string]*definition
}

// Statics finds room for what is in memory from the start, and returns its address.
type Statics interface {
	String(text string) int32
	Space(bytes int32) int32
}

// A definition is a function or a global.
type definition struct {
	name   let.Name
	file   string        // the text that it is from
	header *typed.Header // nil for a global or an import
	body   wasm.Code     // of a global, its first value
	used   bool
	index  wasm.FuncIndex
	global wasm.Global
}

// A local is shared by the lets of one name that are inside equally many others.
type local struct {
	name string
	lets int
}

// A late is a hole for a constant that is not worked out until it is needed.
type late func() int32

// New returns an empty library for m.
func New(m *wasm.Module, statics Statics) *Library {
	return &Library{m, statics, map[string]wasm.Code{}, map[string]*definition{}, map[string]*definition{}}
}

// Add reads a file. Its functions and globals take the place of any earlier ones of the same names.
// It is an error if code already uses one of those.
func (l *Library) Add(file, text string) {
	meaning := lang{library: l, text: text}
	g := imp.Syntax(meaning)
	fn.Strings(g, func(_ source.Span, text string) wasm.Code {
		return wasm.Leave(late(func() int32 { return l.statics.String(text) }))
	})
	p := g.Parser(scan.New(source.NewReader(file, source.Decode(strings.NewReader(text)))))
	for b := meaning.Block(true); p.Accept("let"); {
		imp.Declaration(p, meaning, b)
	}
	p.End()
}

// Constant gives later files a constant.
func (l *Library) Constant(name string, value func() int32) {
	l.constants[name] = wasm.Leave(late(value))
}

// Import gives them one of the module's imports, and returns a function that says whether it has been needed.
func (l *Library) Import(index wasm.FuncIndex) (used func() bool) {
	f := &definition{index: index}
	l.functions[l.m.Name(index)] = f
	return func() bool { return f.used }
}

// Call returns the code that calls a function.
func (l *Library) Call(name string, args ...wasm.Code) wasm.Code {
	return wasm.Call(l.Function(name), args...)
}

// Function returns a function, which it adds to the module if it is new. That adds those that it calls.
func (l *Library) Function(name string) wasm.FuncIndex {
	f := l.functions[name]
	if f == nil {
		source.Fail(source.Span{}, "The run-time system has no function %s", name)
	}
	isNew := !f.used && f.header != nil
	if f.used = true; isNew {
		f.index = l.m.Declare(name)
		l.m.MarkRuntime(f.index)
		l.define(f)
	}
	return f.index
}

// Global returns a global, which it adds to the module if it is new.
func (l *Library) Global(name string) wasm.Global {
	g := l.globals[name]
	if g == nil {
		source.Fail(source.Span{}, "The run-time system has no global %s", name)
	}
	if !g.used {
		g.used, g.global = true, l.m.Global(name, l.first(g))
	}
	return g.global
}

// Finish works out the globals' first values again, as one may depend on the whole program.
func (l *Library) Finish() {
	for _, g := range l.globals {
		if g.used {
			l.m.SetInitial(g.global, l.first(g))
		}
	}
}

func (l *Library) first(g *definition) int32 {
	instrs := slices.Collect(g.body.Fill(l.filler(map[local]int{})).Instrs())
	if len(instrs) != 1 || instrs[0].Op != wasm.OpConst {
		source.Fail(g.name, "The first value of %s must be a literal or a constant", g.name)
	}
	return instrs[0].Arg
}

func (l *Library) define(f *definition) {
	locals := map[local]int{}
	var params []string
	for i, param := range f.header.Params {
		locals[local{param.Text(), 1}], params = i, append(params, param.Text())
	}
	body := f.body.Fill(l.filler(locals))
	if err := l.m.Define(f.index, wasm.Func{Params: params, Locals: len(locals) - len(params), Body: body}); err != nil {
		source.Fail(f.header.Name, "Function %s %v", f.header.Name, err)
	}
}

// filler returns the function that fills holes, in a function that has these locals so far.
func (l *Library) filler(locals map[local]int) func(wasm.Hole) wasm.Code {
	return func(hole wasm.Hole) wasm.Code {
		switch hole := hole.(type) {
		case *variable:
			return l.variable(hole, locals)
		case constant:
			return hole.code
		case call:
			return l.call(hole)
		case *space:
			if hole.address == 0 {
				hole.address = l.statics.Space(hole.bytes)
			}
			return wasm.Const(hole.address)
		}
		return wasm.Const(hole.(late)())
	}
}

func (l *Library) variable(v *variable, locals map[local]int) wasm.Code {
	name, onLocal, onGlobal := v.name.Text(), wasm.OpLocalGet, wasm.OpGlobalGet
	if v.sets {
		onLocal, onGlobal = wasm.OpLocalSet, wasm.OpGlobalSet
	}
	if v.lets == 0 && l.globals[name] != nil {
		return wasm.Instr{Op: onGlobal, Arg: int32(l.Global(name))}.Code()
	}
	// A name that would be unbound may mean a let whose scope has ended. Students' solutions rely on that.
	key := local{name, max(v.lets, 1)}
	if _, ok := locals[key]; !ok {
		if v.lets == 0 {
			source.Fail(v.name, "Unbound variable %s", v.name)
		}
		locals[key] = len(locals)
	}
	return wasm.Instr{Op: onLocal, Arg: int32(locals[key])}.Code()
}

func (l *Library) call(c call) wasm.Code {
	f := l.functions[c.name.Text()]
	if f == nil {
		source.Fail(c.name, "Unbound function %s", c.name)
	}
	code := l.Call(c.name.Text())
	if f.header != nil {
		checkArity(c, len(f.header.Params))
	} else if _, results := l.m.Signature(f.index); results == 0 {
		return imp.Statement(code)
	}
	return code
}

func checkArity(c call, arity int) {
	fun.Call[bool]{Name: c.name, Args: make([]bool, c.args)}.CheckArity(arity)
}
