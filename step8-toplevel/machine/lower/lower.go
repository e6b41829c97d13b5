// Package lower turns a graph into a machine's code. For each function it chooses instructions
// (select.go), gives each value a place (place.go), and writes down the blocks (function.go and call.go).
package lower

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/regs"
	"example.com/vareffect/wasm"
)

// Parts are what an exercise may replace.
type Parts struct {
	Target   asm.Target
	Allocate regs.Allocator
	Sequence func(moves []Move, spare asm.Place) []Move
}

// Options say what to make.
type Options struct {
	Parts
	Registers int  // the most to allocate
	Listing   bool // keep the text of each instruction
	Linux     bool // make an executable, and not an image for a host
	File      string
	Explain   func(*graph.Func) io.Writer // as for the optimiser
}

type program struct {
	Options
	asm.Image
	graph   *graph.Program
	shape   asm.Shape
	code    asm.Code
	helpers map[graph.Op]wasm.FuncIndex
	named   map[string]wasm.FuncIndex // the functions of system.let

	globals              []asm.Place
	argumentsAt, tableAt int32

	entries []asm.Label      // of each function, or 0 until it is needed
	needed  []wasm.FuncIndex // in that order
	traps   []asm.Label      // of the Causes

	instrs []asm.Instr // of the function in hand
	moves  []Move
}

// Program uses up the graph of a module that [WithSystem] has made. The lines are those of the listing.
func Program(g *graph.Program, o Options) (*asm.Image, []asm.Line) {
	p := &program{Options: o, graph: g, shape: o.Target.Shape(), code: asm.Code{Listing: o.Listing}, entries: make([]asm.Label, len(g.Funcs))}
	start := p.code.Label("_start")
	p.findSystem()
	p.layOut()
	p.trap("stack overflow")
	p.trap("out of bounds memory access")
	for _, f := range g.Funcs[g.Module.Imports():] {
		if !g.Module.IsRuntime(f.Index) {
			p.entry(f.Index)
		}
	}
	main, _ := g.Module.Exported("_start")
	for _, f := range append([]wasm.FuncIndex{main}, g.Module.Table()...) {
		p.entry(f)
	}
	for i := 0; i < len(p.needed); i++ { // the run-time system's functions come in as they are called
		if f := p.needed[i]; !p.systemCall(f) {
			p.function(g.Funcs[f])
		}
	}
	p.Margin = (p.Margin + 2*page) &^ (page - 1) // with room for Linux to deliver a signal
	p.startAndStops(start, p.entry(main))
	if len(p.code.Bytes) >= 128<<20 {
		source.Fail(source.Span{}, "The program compiles to more than the limit of 128 MiB of machine code")
	}
	p.code.Link(p.Target)
	for _, f := range g.Module.Table() {
		p.Table = append(p.Table, p.code.Offset(p.entry(f)))
	}
	p.Code, p.Entry = p.code.Bytes, p.code.Offset(start)
	return &p.Image, p.code.Lines
}

const page = wasm.PageSize // which is a multiple of every system's

// hot is what the module cannot say: which of the run-time system's globals deserve registers, the most deserving first.
var hot = []string{"next", "top", "limit", "stack_end"}

// layOut places the globals, the static arguments, the table and the data.
func (p *program) layOut() {
	m, below := p.graph.Module, int32(asm.HostAt)
	for name := range m.Globals() {
		r := p.shape.Values + slices.Index(hot, name)
		if below -= 4; slices.Contains(hot, name) && r < int(p.shape.Spare().N) && !slices.Contains(p.globals, register(r)) {
			p.globals = append(p.globals, register(r))
		} else {
			p.globals = append(p.globals, asm.Place{Kind: asm.Static, N: below})
		}
	}
	p.argumentsAt = below - 4*(wasm.MaxParams+1)
	p.Statics = (int(-p.argumentsAt) + 8*len(m.Table()) + page) &^ (page - 1)
	p.tableAt = int32(-p.Statics)
	p.Pages, _, _ = m.Memory()
	for address, bytes := range m.Data() {
		p.Data = append(p.Data, make([]byte, max(0, int(address)+len(bytes)-len(p.Data)))...)
		copy(p.Data[address:], bytes)
	}
}

// entry returns the label of a function, and sees to it that there will be code there.
func (p *program) entry(f wasm.FuncIndex) asm.Label {
	if m := p.graph.Module; f < m.Imports() {
		own, ok := p.named[m.Name(f)]
		if !ok {
			source.Fail(source.Span{}, "The machine has nothing for the import %s", m.Name(f))
		}
		f = own
	}
	if p.entries[f] == 0 {
		p.entries[f], p.needed = p.local(p.graph.Funcs[f], nil), append(p.needed, f)
	}
	return p.entries[f]
}

// local makes a label, named after f and a part of it if there is a listing.
func (p *program) local(f *graph.Func, part func() string) asm.Label {
	if !p.Listing {
		return p.code.Label("")
	}
	name := f.String()
	if part != nil {
		name += "." + part()
	}
	if strings.ContainsAny(name, "%'") {
		name = `"` + name + `"`
	}
	return p.code.Label(name)
}

// trap returns the label of the code that ends a run for the first of the causes that is not "".
func (p *program) trap(causes ...string) asm.Label {
	cause := cmp.Or(causes...)
	if !slices.Contains(p.Causes, cause) {
		p.Causes, p.traps = append(p.Causes, cause), append(p.traps, p.code.Label(underscored(cause)))
	}
	return p.traps[slices.Index(p.Causes, cause)]
}

func underscored(cause string) string { return strings.ReplaceAll(cause, " ", "_") }

// name is a function's in an executable: as in the source, with a number after a dot if that is taken.
func (p *program) name(f wasm.FuncIndex) string {
	if id := p.graph.Module.ID(f); strings.Contains(id, "%") {
		_, number, _ := strings.Cut(id, ".")
		return strings.TrimSuffix(fmt.Sprint(p.graph.Module.Name(f), ".", number), ".")
	}
	return p.graph.Module.ID(f)[1:]
}

// symbol gives a name to the code that body encodes.
func (p *program) symbol(f wasm.FuncIndex, name string, at asm.Label, body func()) {
	p.encode(asm.Instr{Op: asm.Mark, To: at, N: 16})
	body()
	p.Symbols = append(p.Symbols, asm.Symbol{Name: name, Start: p.code.Offset(at), End: len(p.code.Bytes), Func: f})
}

func (p *program) encode(instrs ...asm.Instr) {
	for _, i := range instrs {
		p.code.For = i.For
		if p.Target.Encode(&p.code, i); i.Op == asm.Mark {
			p.code.Mark(i.To)
		}
	}
}
