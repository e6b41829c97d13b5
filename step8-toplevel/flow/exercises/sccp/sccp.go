// Package sccp is sparse conditional constant propagation.
package sccp

import "example.com/vareffect/step8-toplevel/flow/graph"

// Propagate replaces f's constant values and branches, and reports whether there were any.
func Propagate(f *graph.Func) (changed bool) {
	// BEGIN SOLUTION
	s := solve(f)
	for v := range f.Values() {
		if known := s.fact(v); known.level == constant {
			v.Replace(f.Const(known.n))
			changed = true
		} else if v.Op == graph.Branch && s.fact(v.Args[0]).level == constant {
			v.Block.Choose(way(s.fact(v.Args[0])))
			changed = true
		}
	}
	return changed
	// END SOLUTION
}

// BEGIN SOLUTION

// A fact is what is known of a value. Its level only rises.
type fact struct {
	level int
	n     int32 // of a constant
}

const (
	unseen = iota
	constant
	varies
)

type solver struct {
	facts []fact
	runs  []bool // a phi's predecessor has only one edge, so this tells of the edges too
	toDo  []*graph.Value
}

func solve(f *graph.Func) *solver {
	users := make([][]*graph.Value, f.Size)
	for v := range f.Values() {
		for _, arg := range v.Args {
			if arg.Op != graph.Const {
				users[arg.ID] = append(users[arg.ID], v)
			}
		}
	}
	s := &solver{facts: make([]fact, f.Size), runs: make([]bool, len(f.Blocks))}
	for s.reach(f.Blocks[0]); len(s.toDo) > 0; s.toDo = s.toDo[1:] {
		switch v := s.toDo[0]; {
		case !s.runs[v.Block.ID]:
		case v.Op == graph.Jump:
			s.reach(v.Block.Succs[0])
		case v.Op == graph.Branch:
			for i, next := range v.Block.Succs {
				if test := s.fact(v.Args[0]); test.level == varies || test.level == constant && way(test) == i {
					s.reach(next)
				}
			}
		default:
			if now := s.rule(v); now != s.facts[v.ID] {
				s.facts[v.ID], s.toDo = now, append(s.toDo, users[v.ID]...)
			}
		}
	}
	return s
}

// reach takes an edge to b. Even if b runs already, its phis have one more argument that counts.
func (s *solver) reach(b *graph.Block) {
	s.toDo = append(s.toDo, b.Phis...)
	if !s.runs[b.ID] {
		s.runs[b.ID], s.toDo = true, append(s.toDo, b.Values...)
	}
}

func (s *solver) fact(v *graph.Value) fact {
	if v.Op == graph.Const {
		return fact{constant, v.Arg}
	}
	return s.facts[v.ID]
}

// rule is what follows for v from what is known so far.
func (s *solver) rule(v *graph.Value) (known fact) {
	switch {
	case v.Op == graph.Phi:
		for i, arg := range v.Args {
			if s.runs[v.Block.Preds[i].ID] {
				known = meet(known, s.fact(arg))
			}
		}
		return known
	case v.Op.IsBinary():
		x, y := s.fact(v.Args[0]), s.fact(v.Args[1])
		if x.level == unseen || y.level == unseen {
			return fact{}
		}
		if n, ok := v.Op.Compute(x.n, y.n); ok && x.level == constant && y.level == constant {
			return fact{constant, n}
		}
	}
	return fact{level: varies}
}

func meet(a, b fact) fact {
	switch {
	case a.level == unseen:
		return b
	case b.level == unseen || a == b:
		return a
	}
	return fact{level: varies}
}

// way is the successor that a branch on a constant takes.
func way(test fact) int {
	if test.n == 0 {
		return 1
	}
	return 0
}

// END SOLUTION
