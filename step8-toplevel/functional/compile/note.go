package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/wasm"
)

// A note takes what the checker learns at one phrase to the compiler. It is also the question "are you written yet?".
type note[T any] struct {
	learned T
	written bool
}

func (n *note[T]) write(learned T) { n.learned, n.written = learned, true }

// read gives code what the checker learned. Until there is something to give, it waits, by asking.
func (n *note[T]) read(code func(T) alloc.Comp) alloc.Comp {
	if n.written {
		return code(n.learned)
	}
	return effect.Bind(effect.Ask[wasm.Code](n), func(wasm.Code) alloc.Comp { return code(n.learned) })
}

func (n *note[T]) Written() bool { return n.written }
func (*note[T]) At() source.Span { return nowhere }
func (*note[T]) String() string  { return "note" }

// resuming is h, but says "go on" to one who waits for a note that is written. It goes around
// every chain: from a single outermost handler, each reply would have to cross all the others.
func resuming(h effect.Handler[wasm.Code]) effect.Handler[wasm.Code] {
	return func(q effect.Question) alloc.Comp {
		if n, ok := q.(interface{ Written() bool }); ok && n.Written() {
			return effect.Answer(wasm.Code{})
		}
		return h(q)
	}
}

// noted returns x, and a note of its answer.
func noted(x typed.Checked) (typed.Checked, *note[*typed.Found]) {
	n := new(note[*typed.Found])
	return effect.Map(x, func(found *typed.Found) *typed.Found {
		n.write(found)
		return found
	}), n
}

// After returns the phrase that is checked by x, and compiled by code once x has its answer.
func After(x typed.Checked, code func(*typed.Found) alloc.Comp) typed.Expr {
	checked, found := noted(x)
	return typed.Expr{Type: checked, Code: found.read(code)}
}
