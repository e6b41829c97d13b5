package wasm

import "iter"

// Label attaches a value to the first instruction of c, for a tool to find in
// [Body.Labelled]. It is in neither the text nor the binary. A nil label is none.
func Label(c Code, label any) Code {
	if label == nil || c.node == nil {
		return c
	}
	return Seq(Code{&node{middle: labelled{label}}}, c)
}

type labelled struct{ label any }

// labels is those of a body, by the offset of their instruction.
type labels map[int]any

func (l labels) with(offset int, label any) labels {
	if l == nil {
		l = labels{}
	}
	l[offset] = label
	return l
}

// Labelled yields the body's instructions in order, each with its [Label] or nil.
func (b Body) Labelled() iter.Seq2[Instr, any] {
	return func(yield func(Instr, any) bool) {
		for rest := b.bytes; len(rest) > 0; {
			var instr Instr
			label := b.labels[len(b.bytes)-len(rest)]
			if instr, rest = decode(rest); !yield(instr, label) {
				return
			}
		}
	}
}
