package ssa

import (
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/wasm"
)

// A construct is a block, a loop or an if of Wasm's that has not ended yet.
type construct struct {
	before          *block // where it was entered, or nil if no run gets there
	height, results int
	header          *block         // of a loop
	otherwise       *block         // the second branch of an if, until it starts
	ways            []*block       // that lead to its end
	values          []*graph.Value // and what each brings
}

// control does an instruction that starts or ends a block, and reports whether it was one.
func (b *builder) control(instr wasm.Instr) bool {
	switch op := instr.Op; {
	case op == wasm.OpElse:
		b.otherwise()
	case op == wasm.OpEnd:
		b.end()
	case op == wasm.OpBlock, b.here == nil && (op == wasm.OpLoop || op == wasm.OpIf):
		b.enter(instr.Results())
	case b.here == nil:
	case op == wasm.OpLoop:
		header := b.blockBelow(b.here, b.ends[b.place])
		b.jump(b.here, header)
		b.enter(instr.Results()).header = header
		b.here, header.waits = header, true
	case op == wasm.OpIf:
		b.enterIf(b.pop(), instr.Results())
	case op == wasm.OpSelect: // an if whose branches are already computed
		x := b.take(3)
		b.enterIf(x[2], 1)
		b.push(x[0])
		b.otherwise()
		b.push(x[1])
		b.end()
	case op == wasm.OpBr:
		b.leave(int(instr.Arg))
	case op == wasm.OpBrIf:
		b.enterIf(b.pop(), 0)
		b.leave(int(instr.Arg) + 1)
		b.end()
	case op == wasm.OpReturn:
		b.exit(graph.Return, 0, b.open[0].results)
	case op == wasm.OpUnreachable, op == wasm.OpReturnCall, op == wasm.OpReturnCallIndirect:
		takes, _ := b.Module.Effect(instr)
		b.exit(graph.Op(op), instr.Arg, takes)
	default:
		return false
	}
	return true
}

func (b *builder) enter(results int) *construct {
	b.open = append(b.open, construct{before: b.here, height: len(b.stack), results: results})
	return &b.open[len(b.open)-1]
}

func (b *builder) enterIf(cond *graph.Value, results int) {
	b.here.Add(b.from, graph.Branch, 0, cond)
	yes, no := b.blockBelow(b.here, b.place), b.blockBelow(b.here, b.place)
	b.here.link(yes)
	b.here.link(no)
	b.enter(results).otherwise = no
	b.here = yes
}

// otherwise goes on to the second branch of the innermost if.
func (b *builder) otherwise() {
	b.leave(0)
	c := &b.open[len(b.open)-1]
	b.here, b.stack, c.otherwise = c.otherwise, b.stack[:c.height], nil
}

// leave goes to the construct that has depth others inside it: to a loop's header, or to any other's end.
func (b *builder) leave(depth int) {
	switch c := &b.open[len(b.open)-1-depth]; {
	case b.here == nil:
	case c.header != nil:
		b.jump(b.here, c.header)
	default:
		c.ways, c.values = append(c.ways, b.here), append(c.values, b.stack[len(b.stack)-c.results:]...)
	}
	b.here = nil
}

// end closes the innermost construct. Where two ways meet, a block starts.
func (b *builder) end() {
	c := &b.open[len(b.open)-1]
	if c.otherwise != nil {
		b.otherwise()
	}
	if c.header == nil {
		b.leave(0)
		b.stack = b.stack[:c.height]
	}
	if len(c.ways) == 1 {
		b.here = c.ways[0]
	} else if len(c.ways) > 1 {
		b.here = b.blockBelow(c.before, b.place)
		for _, way := range c.ways {
			b.jump(way, b.here)
		}
	}
	if len(c.values) > 0 {
		b.push(b.here.join(b.from, c.values))
	}
	b.open = b.open[:len(b.open)-1]
}

func (b *builder) exit(op graph.Op, arg int32, takes int) {
	b.here.Add(b.from, op, arg, b.take(takes)...)
	b.here = nil
}

func (b *builder) blockBelow(above *block, end int) *block {
	return &block{Block: new(graph.Block), shortcut: below(above, b.place, end)}
}

func (b *builder) jump(from, to *block) {
	from.Add(b.from, graph.Jump, 0)
	from.link(to)
}

func (at *block) link(to *block) {
	at.Link(to.Block)
	to.preds = append(to.preds, at)
}
