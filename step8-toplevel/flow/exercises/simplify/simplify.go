// Package simplify is a pass that knows some algebra.
package simplify

import "example.com/vareffect/step8-toplevel/flow/graph"

// Simplify applies the rules to f, and reports whether it has changed anything.
func Simplify(f *graph.Func) (changed bool) {
	// BEGIN SOLUTION
	zero := f.Const(0)
	for v := range f.Values() {
		if !v.Op.IsBinary() {
			continue
		}
		x, y := v.Args[0].Now(), v.Args[1].Now()
		inner, d := split(v)
		base, c := split(inner)
		switch {
		case x == y && (v.Op == graph.Sub || v.Op.Compares()):
			n, _ := v.Op.Compute(0, 0) // any number gives the same
			v.Replace(f.Const(n))
		case v.Op == graph.Mul && (x == zero || y == zero):
			v.Replace(zero)
		case base != nil:
			v.Op, v.Args = graph.Add, []*graph.Value{base, f.Const(c + d)}
		default:
			continue
		}
		changed = true
	}
	return changed
	// END SOLUTION
}

// BEGIN SOLUTION

// split returns x and c such that v is x + c. If there are none, or v is nil, x is nil.
func split(v *graph.Value) (x *graph.Value, c int32) {
	if v == nil || v.Op != graph.Add && v.Op != graph.Sub {
		return nil, 0
	}
	switch x, y := v.Args[0].Now(), v.Args[1].Now(); {
	case y.Op == graph.Const && v.Op == graph.Sub:
		return x, -y.Arg
	case y.Op == graph.Const:
		return x, y.Arg
	case x.Op == graph.Const && v.Op == graph.Add:
		return y, x.Arg
	}
	return nil, 0
}

// END SOLUTION
