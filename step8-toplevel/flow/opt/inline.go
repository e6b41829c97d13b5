package opt

import (
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
)

// A function is small if it has at most this many values. A caller takes copies until it has grown by room.
const small, room = 100, 400

// inline puts a copy of a small function in the place of a call that may be made often.
// The calls in the copy stay, so a recursive function goes into itself just once.
func inline(p Pass) (changed bool) {
	type site struct {
		call *graph.Value
		copy []*graph.Block
	}
	var sites []site
	left, often := room, p.often()
	for v := range p.Values() {
		if v.Op == graph.Call || v.Op == graph.TailCall {
			if callee := p.Funcs[v.Arg]; often(v) && callee.Blocks != nil && !callee.Rare && callee.Size <= min(small, left) {
				p.say(v, "becomes a copy")
				sites, left = append(sites, site{v, clone(callee, v.Args)}), left-callee.Size
			}
		}
	}
	for _, s := range slices.Backward(sites) { // only now, as the callee may be the caller
		splice(s.call, s.copy)
	}
	return sites != nil
}

// often guesses which calls repeat: those in a loop, and all of a function that is recursive, or is a closure's stub.
func (p Pass) often() func(call *graph.Value) bool {
	all := p.Module.IsRuntime(p.Index) && !p.Rare
	for v := range p.Values() {
		all = all || (v.Op == graph.Call || v.Op == graph.TailCall) && v.Arg >= int32(p.Index) && !p.Module.IsRuntime(p.Funcs[v.Arg].Index)
	}
	depths := p.LoopDepths()
	return func(call *graph.Value) bool { return all || depths[call.Block.ID] > 0 }
}

// clone copies f's blocks, with args for its parameters.
func clone(f *graph.Func, args []*graph.Value) []*graph.Block {
	blocks, values := make([]*graph.Block, len(f.Blocks)), make([]*graph.Value, f.Size)
	for i := range blocks {
		blocks[i] = new(graph.Block)
	}
	for v := range f.Values() {
		if v.Op == graph.Param {
			values[v.ID] = args[v.Arg]
		} else {
			values[v.ID] = blocks[v.Block.ID].Add(v.Source, v.Op, v.Arg, slices.Clone(v.Args)...)
		}
	}
	for v := range f.Values() {
		for i, arg := range v.Args {
			if arg.Op != graph.Const {
				values[v.ID].Args[i] = values[arg.ID]
			}
		}
	}
	for i, b := range f.Blocks {
		for _, pred := range b.Preds {
			blocks[i].Preds = append(blocks[i].Preds, blocks[pred.ID])
		}
		for _, next := range b.Succs {
			blocks[i].Succs = append(blocks[i].Succs, blocks[next.ID])
		}
	}
	return blocks
}

// splice cuts the call's block in two, and puts the copy in between.
func splice(call *graph.Value, copy []*graph.Block) {
	b := call.Block
	at := slices.Index(b.Values, call)
	rest := &graph.Block{Values: slices.Clone(b.Values[at+1:]), Succs: b.Succs, Way: b.Way}
	for _, v := range rest.Values {
		v.Block = rest
	}
	for _, next := range rest.Succs {
		next.Preds[rest.Way] = rest
	}
	b.Values, b.Succs = b.Values[:at], nil
	if b.Jump(call.Source, copy[0]); call.Op == graph.TailCall {
		return // the copy's exits are now the caller's
	}
	var results []*graph.Value
	for _, c := range copy {
		switch exit := c.Exit(); exit.Op {
		case graph.Return:
			results, c.Values = append(results, exit.Args...), c.Values[:len(c.Values)-1]
		case graph.TailCall:
			results, exit.Op = append(results, exit), graph.Call
		case graph.TailCallIndirect:
			results, exit.Op = append(results, exit), graph.CallIndirect
		default:
			continue
		}
		c.Jump(call.Source, rest)
	}
	if len(results) == len(rest.Preds) { // or else it gives no value
		call.Replace(rest.Add(call.Source, graph.Phi, 0, results...))
	}
}
