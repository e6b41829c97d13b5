package graph

import (
	"fmt"
	"slices"
)

// Check returns the first way in which a tidy function breaks the rules of a graph, or nil.
func (f *Func) Check() error {
	values := slices.Collect(f.Values())
	for _, b := range f.Blocks {
		if fault := b.fault(); fault != "" {
			return fmt.Errorf("in %s, %s %s", f, b, fault)
		}
	}
	for _, v := range values {
		for i, arg := range v.Args {
			where := v.Block
			if v.Op == Phi {
				where = v.Block.Preds[i]
			}
			switch {
			case arg.Op == Const:
			case int(arg.ID) >= len(values) || values[arg.ID] != arg || !arg.Op.Gives():
				return fmt.Errorf("in %s, %q uses %s, which is not one of the function's values", f, f.Line(v), arg)
			case !arg.Block.Dominates(where) || v.Op != Phi && arg.ID >= v.ID:
				return fmt.Errorf("in %s, %q in %s uses %s of %s, which may not have been computed yet", f, f.Line(v), v.Block, arg, arg.Block)
			}
		}
	}
	return nil
}

func (b *Block) fault() string {
	first := slices.IndexFunc(b.Values, func(v *Value) bool { return v.Op.exits() })
	switch {
	case first < 0 || first != len(b.Values)-1:
		return "must have one exit, at its end"
	case slices.ContainsFunc(b.Values, func(v *Value) bool { return v.Op == Phi || v.Op == Param || v.Op == Const }):
		return "has a phi, a parameter or a constant among its values"
	case len(b.Succs) != map[Op]int{Jump: 1, Branch: 2}[b.Exit().Op]:
		return "has the wrong number of successors for its exit"
	case slices.ContainsFunc(b.Phis, func(v *Value) bool { return (v.Op == Param) != (b.ID == 0) || len(v.Args) != len(b.Preds) }):
		return "has a phi without one argument for each predecessor"
	}
	for _, next := range b.Succs {
		switch {
		case b.Way >= len(next.Preds) || next.Preds[b.Way] != b:
			return fmt.Sprintf("is not a predecessor of its successor %s", next)
		case len(b.Succs) > 1 && len(next.Preds) > 1:
			return fmt.Sprintf("branches to %s, which has another way in", next)
		case next.ID <= b.ID && !next.Dominates(b):
			return fmt.Sprintf("jumps back to %s, but can be reached without it", next)
		}
	}
	return ""
}
