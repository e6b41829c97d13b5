// Package escape compiles variables that can be assigned. Such a var lives in a local,
// unless a question about it escapes from a function: the function could be passed a
// copy, but has to reach the var itself. Then the var lives in a cell in memory, and
// its local holds the cell's address, which never changes and is captured like any let.
package escape

import (
	"fmt"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/imperative/heap"
	"example.com/vareffect/wasm"
)

// Vars knows which of a program's variables are vars, and which of those escape.
type Vars struct {
	c     *capture.Compiler
	cells Cells
	// The key is the name in the declaration, with its position. A function's
	// stand-in for a variable goes by the same one.
	homes map[let.Name]*home
}

// A home is where a var lives. That is settled before any hole about it is filled.
type home struct {
	captors []let.Name
	load    wasm.Code // takes what is in the local to the var's value
	writes  int       // holes of assignments that are still to be filled
}

func (h *home) escapes() bool { return len(h.captors) > 0 }

// New is [In] with a [Stack] of cells.
//
// Deprecated: Use [In].
func New(c *capture.Compiler, memory *heap.Heap) *Vars { return In(c, Stack(memory)) }

// In listens to the handlers that c puts around functions, and keeps the vars that escape in cells.
func In(c *capture.Compiler, cells Cells) *Vars {
	vs := &Vars{c, cells, map[let.Name]*home{}}
	c.OnCapture(vs.captured)
	return vs
}

// Declare says that the let of name is a var.
func (vs *Vars) Declare(name let.Name) { vs.homes[name] = new(home) }

// Has reports whether v is a var.
func (vs *Vars) Has(v *alloc.Variable) bool { return vs.homes[v.Name] != nil }

// Escapes reports whether v is a var that a function captures.
func (vs *Vars) Escapes(v *alloc.Variable) bool { return vs.Has(v) && vs.homes[v.Name].escapes() }

// captured is the whole escape analysis.
func (vs *Vars) captured(variable, function let.Name) {
	if h := vs.homes[variable]; h != nil {
		h.captors = append(h.captors, function)
		h.load = vs.cells.Load()
	}
}

// Read returns the value of a variable, given the reply to a question about it.
func (vs *Vars) Read(reply wasm.Code) wasm.Code {
	h := vs.homes[reply.Hole().(*alloc.Variable).Name]
	if h == nil {
		return reply
	}
	return wasm.Mark(wasm.Seq(reply, wasm.Deferred(&h.load)), wasm.Volatile)
}

// StillRead reports whether a stored variable's local is read after the hole that is being filled.
// An assignment does not read it, unless it has the address of a cell.
func (vs *Vars) StillRead(v *alloc.Variable) bool {
	if h := vs.homes[v.Name]; h != nil && !h.escapes() {
		return v.ToCome() > h.writes
	}
	return v.ToCome() > 0
}

// UsesToAssign is how many of a var's uses an assignment takes.
//
// Deprecated: Use [Vars.StillRead].
const UsesToAssign = 2

// Assign is Read for "name := value". Its code leaves no value.
func (vs *Vars) Assign(name let.Name, reply, value wasm.Code) wasm.Code {
	v := alloc.Unread(reply)
	h := vs.homes[v.Name]
	if h == nil {
		source.Fail(name, "Cannot assign to %s: it is not a var", name)
	}
	// A function that comes later may yet capture v, so the choice waits in two holes.
	address := byHome(v, h, wasm.LocalGet, nothing)
	write := byHome(v, h, func(int) wasm.Code { return vs.cells.Store() }, wasm.LocalSet)
	return wasm.MarkImpure(wasm.Seq(address, value, write))
}

// byHome returns a hole for the code that suits the var's home. Either is given the var's local.
func byHome(v *alloc.Variable, h *home, inCell, inLocal func(local int) wasm.Code) wasm.Code {
	h.writes++
	return v.Use(func(local int) wasm.Code {
		if h.writes--; h.escapes() {
			return inCell(local)
		}
		return inLocal(local)
	})
}

func nothing(int) wasm.Code { return wasm.Code{} }

// Decide returns the code of a var's whole let. It is never inlined: its value is not its bound expression's for long.
func (vs *Vars) Decide(v *alloc.Variable, body wasm.Code) wasm.Code {
	h := vs.homes[v.Name]
	switch {
	case v.Uses == 0:
		vs.explain(v, h, "never used, so it lives nowhere")
		return wasm.Seq(wasm.Discard(v.Bound), body)
	case h.escapes():
		vs.explain(v, h, "escapes, so it lives "+vs.cells.Where())
		return vs.cells.Let(v, body)
	}
	vs.explain(v, h, "does not escape, so it lives in a local")
	return v.Store(body)
}

func (vs *Vars) explain(v *alloc.Variable, h *home, fate string) {
	if vs.c.Explain == nil {
		return
	}
	captors := []string{"none"}
	for i, f := range h.captors {
		captors = append(captors[:i], f.String())
	}
	fmt.Fprintf(vs.c.Explain, ";; var %s (%s): captured by: %s; %s\n", v.Name, v.Name.Position(), strings.Join(captors, ", "), fate)
}
