package opt

import (
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/wasm"
)

// sweep takes out dead code. It is the collector's idea again: the roots are what has an
// effect or may trap, and what they cannot reach is garbage, even a cycle of phis.
func sweep(p Pass) (changed bool) {
	needed := make([]bool, p.Size)
	var toDo []*graph.Value
	need := func(v *graph.Value) {
		if v.Op != graph.Const && !needed[v.ID] {
			needed[v.ID], toDo = true, append(toDo, v)
		}
	}
	for v := range p.Values() {
		if !v.Pure() && v.Op != graph.Phi && v.Op != graph.GlobalGet && !p.isSafeLoad(v) {
			need(v)
		}
		for len(toDo) > 0 {
			v, toDo = toDo[len(toDo)-1], toDo[:len(toDo)-1]
			for _, arg := range v.Args {
				need(arg)
			}
		}
	}
	for v := range p.Values() {
		if !needed[v.ID] {
			p.say(v, "nobody asks for it")
			v.Remove()
			changed = true
		}
	}
	return changed
}

// isSafeLoad reports whether v reads from the shadow stack, as the reloading of a root does.
func (p Pass) isSafeLoad(v *graph.Value) bool {
	return v.Op == graph.Load && v.Args[0].Op == graph.GlobalGet && slices.Contains(p.Inside, wasm.Global(v.Args[0].Arg))
}
