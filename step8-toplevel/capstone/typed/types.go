package typed

import (
	"math"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
)

// A Type is Int, Bool, or one from [NewType]. The zero Type means that it is not stated.
type Type uint8

// The types.
const (
	Int Type = iota + 1
	Bool
)

var typeNames = []string{"?", "int", "bool"}

// NewType returns a type that differs from all others. It is for initialising a package's variables.
func NewType(name string) Type {
	if len(typeNames) > math.MaxUint8 {
		panic("typed: too many types")
	}
	typeNames = append(typeNames, name)
	return Type(len(typeNames) - 1)
}

func (t Type) String() string { return typeNames[t] }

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
