// Package origin lets the stepper mark the phrase that an instruction comes from.
// It watches the parser from outside, and the compiler makes the same code as ever.
package origin

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// Note returns g, which notes each phrase's place on its code if the program is to be stepped through.
func Note(s *driver.Session, g *parse.Grammar[alloc.Comp]) *parse.Grammar[alloc.Comp] {
	return NoteIn(s, g, func(phrase *alloc.Comp) *alloc.Comp { return phrase })
}

// NoteIn is Note for phrases that mean more than their code.
func NoteIn[R any](s *driver.Session, g *parse.Grammar[R], codeOf func(*R) *alloc.Comp) *parse.Grammar[R] {
	if s.Steps() {
		g.Watch(func(phrase R, first, last source.Span) R {
			code := codeOf(&phrase)
			*code = effect.Map(*code, func(c wasm.Code) wasm.Code {
				return wasm.From(c, stepper.Phrase{First: first, Last: last})
			})
			return phrase
		})
	}
	return g
}
