package inline_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/step8-toplevel/exercises/inline"
	"example.com/vareffect/wasm"
)

// expected outlines the functions of before as they should be after inlining.
// The sizes of the leaves are taken from after, since they differ from one solution to another.
func expected(before, after *wasm.Module, maxSize int) (text string) {
	var all []outline
	for i := range before.Len() {
		o, extra := outlineOf(before, i), 0
		o.calls = nil
		for instr := range before.Func(i).Body.Instrs() {
			if instr.Op != wasm.OpCall {
				continue
			}
			callee, index := all[instr.Arg], wasm.FuncIndex(instr.Arg)
			if callee.calls == nil && index < after.Len() && after.Func(index).Body.Size() <= maxSize {
				o.additions, extra = o.additions+callee.additions, max(extra, len(callee.params)+callee.locals)
			} else {
				o.calls = append(o.calls, callee.name)
			}
		}
		o.locals += extra
		all, text = append(all, o), text+o.String()
	}
	return text
}

var sizes = []int{roomy, 2, 5, 8, 12, 20, 40}

func TestRandomOutlines(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.TopLevel, 150, nil, func(i int, p oracle.Program) {
		maxSize, got, want := sizes[i%len(sizes)], "", ""
		exercise.Output(t, through(func(m *wasm.Module) *wasm.Module {
			after := inline.Leaves(m.Clone(), maxSize)
			got, want = outlines(after), expected(m, after, maxSize)
			return after
		}), p.Text)
		exercise.Same(t, p.Text, got, want, fmt.Sprintf("with a maxSize of %d: just the calls of small leaves go, and a caller gains the locals of the greediest", maxSize))
	})
}

func TestRandomValues(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.TopLevel, 50, nil, func(i int, p oracle.Program) {
		maxSize := []int{roomy, 20}[i%2]
		exercise.Gives(t, upTo(maxSize), p.Text, p.Want, keepsValue(maxSize), "-run")
	})
}
