// Package call leaves each call open until the function that makes it is
// complete. Then we know which calls are its last act, and need not come back.
package call

import (
	"fmt"
	"slices"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// A Site is the place of one call instruction. The arguments are on the stack by then.
type Site struct {
	At     source.Span
	Kind   Kind
	Callee wasm.FuncIndex
	// Choose, if set, picks the Kind and the Callee once the next three are known. For None, it gives the Code.
	Choose   func(*Site)
	Tail     bool              // nothing follows it in its function
	Among    int               // how many sites that function has
	Captures []*alloc.Variable // of the Callee that it started with
	Code     wasm.Code         // what stands there in the end
	place    wasm.Code         // the site itself, as a hole, and then Code
	typ      wasm.Type         // of an indirect call
}

// A Kind says what a site calls.
type Kind uint8

// The kinds.
const (
	None      Kind = iota // it has turned out to need no call
	Direct                // one of the program's functions
	Indirect              // a function value
	Allocates             // a function of the run-time system that takes memory
)

// Hole returns code that stands for the site.
func (s *Site) Hole() wasm.Code {
	s.place = wasm.Leave(s)
	return wasm.Deferred(&s.place)
}

// To returns a site that calls f.
func To(at source.Span, kind Kind, f wasm.FuncIndex) wasm.Code {
	return (&Site{At: at, Kind: kind, Callee: f}).Hole()
}

// Through returns a site that pops a slot of the table, and calls the function there.
func Through(at source.Span, t wasm.Type) wasm.Code {
	return wasm.MarkImpure((&Site{At: at, Kind: Indirect, Callee: wasm.AnyInTable, typ: t}).Hole())
}

// Calls decides the sites of a program.
type Calls struct {
	c         *capture.Compiler
	listeners []func(f *capture.Definition, sites []*Site)
	captures  map[wasm.FuncIndex][]*alloc.Variable
}

// New listens for the functions that c completes.
func New(c *capture.Compiler) *Calls {
	cs := &Calls{c: c, captures: map[wasm.FuncIndex][]*alloc.Variable{}}
	c.OnSettled(cs.settled)
	return cs
}

// OnSites gives listen each function and its sites, whose Code it may add to.
// It hears of all the functions of a recursive group before any has its holes filled.
func (cs *Calls) OnSites(listen func(f *capture.Definition, sites []*Site)) {
	cs.listeners = append(cs.listeners, listen)
}

// Define defines a function that the program did not declare, such as its main expression.
func (cs *Calls) Define(index wasm.FuncIndex, params []*alloc.Variable, body wasm.Code) error {
	f := &capture.Definition{Function: new(toplevel.Function), Params: params, Body: body}
	f.Index = index
	cs.decide(f)
	return cs.c.Module.Define(index, cs.c.Allocate(f.Params, f.Body))
}

func (cs *Calls) settled(group []*capture.Definition) {
	for _, f := range group {
		if len(f.Params) > f.Arity {
			cs.captures[f.Index] = f.Params[f.Arity:]
		}
	}
	for _, f := range group {
		cs.decide(f)
	}
}

// decide is all that happens to a site, in order.
func (cs *Calls) decide(f *capture.Definition) {
	var sites []*Site
	f.Body.Visit(eachSite(func(s *Site) { sites = append(sites, s) }))
	f.Body.VisitLast(eachSite(func(s *Site) { s.Tail = s.Kind == Direct || s.Kind == Indirect }))
	slices.SortStableFunc(sites, func(a, b *Site) int { return a.At.Compare(b.At) })
	for _, s := range sites {
		if s.Among, s.Captures = len(sites), cs.captures[s.Callee]; s.Choose != nil {
			s.Choose(s)
		}
		if s.Kind != None {
			s.Code = s.instruction(f.Index).Code()
		}
		cs.explain(f.Function, s)
	}
	for _, listen := range cs.listeners {
		listen(f, sites)
	}
	for _, s := range sites {
		s.place = wasm.Deferred(&s.Code)
	}
}

// eachSite returns a visitor of holes. It looks inside the lets that are inlined.
func eachSite(visit func(*Site)) func(wasm.Hole) wasm.Code {
	return func(hole wasm.Hole) wasm.Code {
		if s, ok := hole.(*Site); ok {
			visit(s)
		} else if v, ok := hole.(*alloc.Variable); ok && v.Inlined {
			return v.Bound
		}
		return wasm.Code{}
	}
}

func (s *Site) instruction(caller wasm.FuncIndex) wasm.Instr {
	switch {
	case s.Kind == Indirect && s.Tail:
		return wasm.Instr{Op: wasm.OpReturnCallIndirect, Arg: int32(s.typ)}
	case s.Kind == Indirect:
		return wasm.Instr{Op: wasm.OpCallIndirect, Arg: int32(s.typ)}
	case s.Tail && s.Callee != caller: // package tail makes a loop of a call of itself
		return wasm.Instr{Op: wasm.OpReturnCall, Arg: int32(s.Callee)}
	}
	return wasm.Instr{Op: wasm.OpCall, Arg: int32(s.Callee)}
}

func (cs *Calls) explain(caller *toplevel.Function, s *Site) {
	if cs.c.Explain == nil || s.Kind != Direct && s.Kind != Indirect {
		return
	}
	cs.c.NoteCall(caller, s.Callee, wasm.Code{}) // for step 8's leaf analysis
	how, then := "indirect", "it comes back"
	if s.Kind == Direct {
		how = "direct, to " + cs.c.Module.ID(s.Callee)
	}
	if s.Tail {
		then = "a tail call"
	}
	fmt.Fprintf(cs.c.Explain, ";; call (%s): %s; %s\n", s.At.Position(), how, then)
}
