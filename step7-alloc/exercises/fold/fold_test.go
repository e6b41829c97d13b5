package fold_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/exercises/fold"
	"example.com/vareffect/wasm"
)

// In these tests an unbound variable is local 0, whose value nobody knows.
var step = driver.Step{Run: func(s *driver.Session) {
	lang := eff.Lift(fold.Compile{}, nil)
	code := effect.Top(effect.Handle(let.Syntax(lang).Parse(s.Scanner), func(effect.Question) effect.Comp[wasm.Code] {
		return effect.Answer(wasm.LocalGet(0))
	}))
	fmt.Fprintln(s.Out, slices.Collect(code.Assemble().Instrs()))
}}

func TestConstants(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "1 + 2 + 3", "[i32.const 6]", "the sum of two constants is a constant")
	exercise.Gives(t, step, "let x = 10 + 11 in 1 + x + x + 3", "[i32.const 46]", "a let substitutes the folded code")
}

func TestZero(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "0 + (u + 0)", "[local.get 0]", "drop a 0 on either side")
}

func TestUnknowns(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "u + (1 + 2)", "[local.get 0 i32.const 3 i32.add]", "look at Constant's second result")
	exercise.Gives(t, step, "1 + u + 2", "[i32.const 1 local.get 0 i32.add i32.const 2 i32.add]", "leave other sums alone")
}
