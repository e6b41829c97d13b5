package typed

import (
	"fmt"
	"sync"
	"sync/atomic"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
)

// A Type is Int, Bool, or one from [NewType] or [Describe]. The zero Type means that it is not stated.
type Type uint32

// The types.
const (
	Int Type = iota + 1
	Bool
)

var (
	made         atomic.Uint32 // how many more there have been
	descriptions sync.Map      // of those, by their Type
)

type named string

func (n named) String() string { return string(n) }

// NewType returns a type that differs from all others. It is for initialising a package's variables.
func NewType(name string) Type { return Describe(named(name)) }

// Describe is NewType for a type that one program makes, and that has more to it than a name.
func Describe(description fmt.Stringer) Type {
	t := Bool + Type(made.Add(1))
	descriptions.Store(t, description)
	return t
}

// Description returns what t was made from.
func (t Type) Description() fmt.Stringer {
	if t > Bool {
		if d, ok := descriptions.Load(t); ok {
			return d.(fmt.Stringer)
		}
		t = 0
	}
	return [...]named{"?", "int", "bool"}[t]
}

// Forget frees t's description, once its program is compiled.
func (t Type) Forget() { descriptions.Delete(t) }

func (t Type) String() string { return t.Description().String() }

// A Found is the type that an expression was found to have, and where.
type Found struct {
	Type
	At source.Span
}

// Expect abandons the program unless f is of the wanted type.
func (f *Found) Expect(want Type) {
	if f.Type != want {
		source.Fail(f.At, "Type error: expected %s but found %s", want, f.Type)
	}
}

// Checked is what an expression means to the type checker.
type Checked = effect.Comp[*Found]
