package ssa

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/wasm"
)

// A tracer keeps its lines until the function is finished, as only then do blocks and values have their names.
// A nil one does nothing.
type tracer struct {
	params int
	lines  []func() string
}

func (t *tracer) note(x local, what func() string) {
	t.lines = append(t.lines, func() string {
		return fmt.Sprintf("   ? local %s %s\n", cmp.Or(x.source.Name, wasm.LocalID(int(x.index)-t.params)), what())
	})
}

func (t *tracer) asks(at *block, x local) {
	if t != nil {
		t.note(x, func() string { return fmt.Sprint("asked in ", at) })
	}
}

func (t *tracer) passes(at *block, x local, to []*block) {
	if t != nil {
		t.note(x, func() string {
			return fmt.Sprintf("passed by %s to %s", at, strings.ReplaceAll(strings.Trim(fmt.Sprint(to), "[]"), " ", " and "))
		})
	}
}

func (t *tracer) leavesHole(at *block, x local) {
	if t != nil {
		t.note(x, func() string { return fmt.Sprintf("answered by %s with a hole", at) })
	}
}

func (t *tracer) answers(at *block, x local, v *graph.Value) {
	if t != nil {
		hole, in := v.Op == graph.Phi && v.Args == nil, v.Block
		t.note(x, func() string {
			if hole {
				return fmt.Sprintf("answered by %s: the hole in %s", at, in)
			}
			return fmt.Sprintf("answered by %s: %s", at, v.Now())
		})
	}
}

func (t *tracer) joins(at *block, x local, v *graph.Value) {
	if t != nil && len(at.preds) > 1 {
		t.note(x, func() string {
			if now := v.Now(); now.Op == graph.Phi && now.Block == at.Block {
				return fmt.Sprintf("answered by %s with a phi: %s", at, now)
			}
			return fmt.Sprintf("needs no phi in %s: every way in gives %s", at, v.Now())
		})
	}
}

func (t *tracer) print(w io.Writer, f *graph.Func) {
	if t != nil && t.lines != nil {
		fmt.Fprintf(w, "   ? in %s\n", f)
		for _, line := range t.lines {
			io.WriteString(w, line())
		}
	}
}
