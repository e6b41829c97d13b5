package lower

import (
	"fmt"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/regs"
)

// place gives a place to each value that is used.
func (f *function) place(g *graph.Func, cold []bool) {
	f.places = make([]asm.Place, g.Size)
	f.placeAtOnce(g)
	f.Func = regs.Survey(g, cold, func(v *graph.Value) bool { return f.places[v.ID].Kind != asm.Nowhere })
	explain := f.Explain(g)
	if explain != nil {
		f.Why = map[*graph.Value]string{}
	}
	colour := f.Allocate(f.Func, min(f.Registers, f.shape.Values))
	slot, count := f.Slots(colour)
	f.slots = 4 * count
	for _, b := range g.Blocks {
		for v := range f.Placed(b) {
			if f.places[v.ID] = register(colour[v.ID]); colour[v.ID] == regs.InFrame {
				f.places[v.ID] = asm.Place{Kind: asm.Slot, N: 4 * slot[v.ID]}
			}
			if explain != nil && colour[v.ID] == regs.InFrame {
				fmt.Fprintf(explain, ";; place %s: %s: slot %d%s\n", g, v, slot[v.ID], f.Why[v])
			} else if explain != nil {
				fmt.Fprintf(explain, ";; place %s: %s: %s\n", g, v, f.shape.Registers[colour[v.ID]])
			}
		}
	}
}

// placeAtOnce saves moves. A read of a global stays where it is, if it is used up before the global can
// change. A value that is made only to be put in a global is made there, and an address that is used at once is in the spare register.
func (f *function) placeAtOnce(g *graph.Func) {
	const near = 8
	uses := g.Uses()
	for _, b := range g.Blocks {
		for i, v := range b.Values {
			if v.Op == graph.GlobalSet && i > 0 && v.Args[0] == b.Values[i-1] && v.Args[0].Pure() && uses[v.Args[0].ID] == 1 {
				f.places[v.Args[0].ID] = f.globals[v.Arg]
			} else if v.Op == scale && uses[v.ID] == 1 && isAddressOf(v, b.Values[i+1]) {
				f.places[v.ID] = f.shape.Spare()
			} else if v.Op == graph.GlobalGet && usedUp(v, uses[v.ID], b.Values[i:min(i+near, len(b.Values))]) {
				f.places[v.ID] = f.globals[v.Arg]
			}
		}
	}
}

func isAddressOf(v, user *graph.Value) bool {
	return (user.Op.Loads() || user.Op.Writes()) && user.Args[0] == v
}

func usedUp(get *graph.Value, uses int32, after []*graph.Value) bool {
	for _, v := range after {
		for _, arg := range v.Args {
			if arg == get {
				uses--
			}
		}
		if v.Op.Calls() || v.Op == graph.GlobalSet && v.Arg == get.Arg {
			break
		}
	}
	return uses == 0
}
