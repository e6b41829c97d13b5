package stepper

import (
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// A listing is a function as the module's text has it.
type listing struct {
	hidden bool
	params int
	locals []string // their identifiers, the parameters first
	rows   []row    // one for each instruction, and one for the body's end
}

type row struct {
	instr    wasm.Instr
	text     string      // indented by the blocks that it is in
	variable source.Span // where the variable is bound whose local the instruction gets or sets
	origin   Phrase
	literal  bool // it is all the code of a phrase that is not a numeral
}

// A Phrase is a part of the program, by its first and last tokens. It is the origin that a stage gives to [wasm.From].
type Phrase struct{ First, Last source.Span }

func (w *walk) listing(index wasm.FuncIndex) *listing {
	if w.listings[index] != nil {
		return w.listings[index]
	}
	f := w.Module.Func(index)
	locals, lines := w.Module.Listing(index)
	l := &listing{hidden: w.Module.IsRuntime(index) && !w.Runtime, params: len(f.Params), locals: locals}
	for instr, label := range f.Body.Labelled() {
		r := row{instr: instr, text: lines[len(l.rows)]}
		if placed, ok := label.(wasm.Placed); ok {
			r.origin, _ = placed.Origin.(Phrase)
			label = placed.Label
		}
		// A compiler may name a let of its own by a bracket.
		if name, ok := label.(source.Span); ok && name.Text() != "(" {
			r.variable = name
		}
		l.rows = append(l.rows, r)
	}
	l.rows = append(l.rows, row{instr: wasm.Instr{Op: wasm.OpEnd}, text: "end of " + w.name(index)})
	for i, r := range l.rows[:len(l.rows)-1] {
		alone := r.origin != l.rows[i+1].origin && (i == 0 || r.origin != l.rows[i-1].origin)
		l.rows[i].literal = alone && strings.Trim(r.origin.First.Text(), "0123456789") != ""
	}
	w.listings[index] = l
	return l
}

// name is a function's identifier. The main expression has none.
func (w *walk) name(f wasm.FuncIndex) string {
	if w.Module.Name(f) == "" {
		return "the main expression"
	}
	return w.Module.ID(f)
}
