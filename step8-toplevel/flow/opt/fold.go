package opt

import "example.com/vareffect/step8-toplevel/flow/graph"

// fold does now what does not depend on the run: arithmetic on constants, and branches whose way is known.
func fold(p Pass) (changed bool) {
	for v := range p.Values() {
		if known := p.known(v); known != nil {
			p.say(v, "is", known)
			v.Replace(known)
			changed = true
		} else if v.Op == graph.Branch && v.Args[0].Now().Op == graph.Const {
			p.say(v, "goes one way")
			v.Block.Choose(way(v.Args[0].Now()))
			changed = true
		}
	}
	if changed {
		p.Tidy()
	}
	return p.thread()
}

// known returns a value that v is sure to equal, or nil.
func (p Pass) known(v *graph.Value) *graph.Value {
	if !v.Op.IsBinary() {
		return nil
	}
	x, y := v.Args[0].Now(), v.Args[1].Now()
	switch {
	case x.Op == graph.Const && y.Op == graph.Const:
		if n, ok := v.Op.Compute(x.Arg, y.Arg); ok { // or else the trap is left to happen
			return p.Const(n)
		}
	case y.Op == graph.Const && y.Arg == 0 && (v.Op == graph.Add || v.Op == graph.Sub),
		y.Op == graph.Const && y.Arg == 1 && (v.Op == graph.Mul || v.Op == graph.DivS):
		return x
	case x.Op == graph.Const && (x.Arg == 0 && v.Op == graph.Add || x.Arg == 1 && v.Op == graph.Mul):
		return y
	}
	return nil
}

// way is the successor that a branch on a constant takes.
func way(constant *graph.Value) int {
	if constant.Arg == 0 {
		return 1
	}
	return 0
}

// thread finds the blocks that only branch on their own phi, as the end of "a && b" does.
// A way in that brings a constant need not come by at all.
func (p Pass) thread() (changed bool) {
	var uses []int32
	for _, b := range p.Blocks[1:] {
		exit := b.Exit()
		if len(b.Phis) != 1 || len(b.Values) != 1 || exit.Op != graph.Branch || exit.Args[0] != b.Phis[0] || b.IsHeader() {
			continue
		}
		if uses == nil {
			uses = p.Uses()
		}
		targets := [2]*graph.Block(b.Succs)
		for i, arg := range b.Phis[0].Args {
			if arg.Op != graph.Const || uses[b.Phis[0].ID] > 1 {
				continue
			}
			p.say(exit, "is passed by, on the way from "+b.Preds[i].String())
			target := targets[way(arg)]
			if len(target.Preds) == 1 { // a branch may not lead straight to a block where ways meet
				between := &graph.Block{Preds: []*graph.Block{b}}
				b.Succs[way(arg)], target.Preds = between, nil
				between.Jump(exit.Source, target)
			}
			b.Preds[i].Succs = nil
			b.Preds[i].Link(target)
			changed = true
		}
	}
	return changed
}
