package ssa

import (
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/wasm"
)

// Build makes the graph of a module. The questions in the program's own functions go to trace, unless that is nil.
func Build(m *wasm.Module, trace io.Writer) *graph.Program {
	p := &graph.Program{Module: m}
	for i := range m.Len() {
		f := &graph.Func{Program: p, Index: i}
		if p.Funcs = append(p.Funcs, f); i < m.Imports() {
			continue
		}
		b := &builder{Func: f, known: map[question]*graph.Value{}, nowhere: &graph.Source{Func: i}}
		code := m.Func(i)
		if trace != nil && !m.IsRuntime(i) {
			b.trace = &tracer{params: len(code.Params)}
		}
		b.build(code)
		b.trace.print(trace, f)
	}
	return p
}

// A builder runs a function's code once, from top to bottom, with values on its stack in place of numbers.
type builder struct {
	*graph.Func
	here  *block // nil where no run can get to
	stack []*graph.Value
	open  []construct // outermost first

	known map[question]*graph.Value
	holes []hole
	depth int // of the questions in progress
	trace *tracer

	place         int           // how many instructions have been read
	from, nowhere *graph.Source // of this instruction, and of any that has no label
	stores        []int64
	ends          map[int]int
}

func (b *builder) build(code wasm.Func) {
	b.stores, b.ends = survey(code.Body)
	b.here = &block{Block: new(graph.Block)}
	b.Blocks = []*graph.Block{b.here.Block}
	for i, name := range code.Params {
		b.known[question{b.here, int32(i)}] = b.here.Add(named(b.nowhere, name), graph.Param, int32(i))
	}
	_, results := b.Module.Signature(b.Index)
	b.enter(results)
	for instr, label := range code.Body.Labelled() {
		b.place++
		b.from = b.nowhere
		if placed, ok := label.(wasm.Placed); ok {
			b.from, label = &graph.Source{Func: b.Index, Phrase: placed.Origin}, placed.Label
		}
		if !b.control(instr) && b.here != nil {
			b.operate(instr, b.variable(code, instr, label))
		}
	}
	b.from = b.nowhere
	if b.end(); b.here != nil {
		b.exit(graph.Return, 0, results)
	}
	b.fillHoles()
	b.Tidy()
}

// operate does an instruction that stays in its block. Name is that of its local, if it has one.
func (b *builder) operate(instr wasm.Instr, name string) {
	switch instr.Op {
	case wasm.OpNop:
	case wasm.OpDrop:
		b.take(1)
	case wasm.OpConst:
		b.push(b.Const(instr.Arg))
	case wasm.OpLocalGet:
		x := local{instr.Arg, named(b.from, name)}
		b.trace.asks(b.here, x)
		b.push(b.ask(b.here, x))
	case wasm.OpLocalSet, wasm.OpLocalTee:
		v := b.pop()
		if b.known[question{b.here, instr.Arg}] = v; v.Op != graph.Const && v.Source.Name == "" {
			v.Source = named(v.Source, name)
		}
		if instr.Op == wasm.OpLocalTee {
			b.push(v)
		}
	case wasm.OpEqz:
		b.push(b.here.Add(b.from, graph.Eq, 0, b.pop(), b.Const(0)))
	default:
		takes, leaves := b.Module.Effect(instr)
		if v := b.here.Add(b.from, graph.Op(instr.Op), instr.Arg, b.take(takes)...); leaves > 0 {
			b.push(v)
		}
	}
}

// variable returns the name that the source has for an instruction's local, or "".
func (b *builder) variable(code wasm.Func, instr wasm.Instr, label any) string {
	if name, ok := label.(source.Span); ok {
		return name.String()
	}
	if wasm.OpLocalGet <= instr.Op && instr.Op <= wasm.OpLocalTee && int(instr.Arg) < len(code.Params) {
		return code.Params[instr.Arg]
	}
	return ""
}

// named leaves out the names that the compiler made up from punctuation.
func named(from *graph.Source, name string) *graph.Source {
	if first, _ := utf8.DecodeRuneInString(name); first != '_' && !unicode.IsLetter(first) {
		return from
	}
	return &graph.Source{Func: from.Func, Name: name, Phrase: from.Phrase}
}

func (b *builder) push(v *graph.Value) { b.stack = append(b.stack, v) }

func (b *builder) pop() (v *graph.Value) {
	v, b.stack = b.stack[len(b.stack)-1], b.stack[:len(b.stack)-1]
	return v
}

// take pops n values, and returns them in the order in which they were pushed.
func (b *builder) take(n int) (values []*graph.Value) {
	below := len(b.stack) - n
	values, b.stack = slices.Clone(b.stack[below:]), b.stack[:below]
	return values
}
