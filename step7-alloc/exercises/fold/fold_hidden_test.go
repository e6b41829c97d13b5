package fold_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/wasm"
)

type instrs = []wasm.Instr

// reference folds e, given the code of the variables in scope.
func reference(e *oracle.Expr, scope map[string]instrs) instrs {
	switch e.Op {
	case "int":
		return instrs{{Op: wasm.OpConst, Arg: e.N}}
	case "var":
		return scope[e.Name]
	case "let":
		inner := maps.Clone(scope)
		inner[e.Name] = reference(e.Args[0], scope)
		return reference(e.Args[1], inner)
	}
	x, y, zero := reference(e.Args[0], scope), reference(e.Args[1], scope), instrs{{Op: wasm.OpConst}}
	switch both := slices.Concat(x, y); {
	case len(both) == 2 && x[0].Op == wasm.OpConst && y[0].Op == wasm.OpConst:
		return instrs{{Op: wasm.OpConst, Arg: x[0].Arg + y[0].Arg}}
	case slices.Equal(x, zero):
		return y
	case slices.Equal(y, zero):
		return x
	default:
		return append(both, wasm.Instr{Op: wasm.Op(wasm.Add)})
	}
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	for _, unknown := range []map[string]int32{nil, {"x": 0, "y": 0}} {
		exercise.EachProgram(t, oracle.Lets, 100, unknown, func(_ int, p oracle.Program) {
			scope := map[string]instrs{}
			for i, name := range p.Tree.Free() {
				scope[name] = instrs{{Op: wasm.OpLocalGet, Arg: int32(i)}}
			}
			exercise.Gives(t, step, p.Text, fmt.Sprint(reference(p.Tree, scope)), "fold two constants, drop a 0, and leave every other sum alone")
		})
	}
}
