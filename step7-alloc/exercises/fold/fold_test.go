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

// Each unbound variable is a local of its own, whose value nobody knows.
var step = driver.Step{
	Name:    "fold",
	Summary: "lists the instructions that your generator makes",
	Example: "0 + u + (1 + 2)",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang, locals := eff.Lift(fold.Compile{}, s.Trace), map[string]int{}
		code := effect.Top(effect.Handle(let.Syntax(lang).Parse(s.Scanner), func(q effect.Question) effect.Comp[wasm.Code] {
			if _, seen := locals[q.String()]; !seen {
				locals[q.String()] = len(locals)
			}
			return effect.Answer(wasm.LocalGet(locals[q.String()]))
		}))
		fmt.Fprintln(s.Out, slices.Collect(code.Assemble().Instrs()))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestConstants(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "1 + 2 + 3", "[i32.const 6]", "the sum of two constants is a constant")
	exercise.Gives(t, step, "2147483647 + 1 + 1", "[i32.const -2147483647]", "the sum wraps around, as i32.add would")
	exercise.Gives(t, step, "let x = 10 + 11 in 1 + x + x + 3", "[i32.const 46]", "a let substitutes the folded code")
}

func TestZero(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "0 + u", "[local.get 0]", "with a 0 on the left, emit just the right operand")
	exercise.Gives(t, step, "u + 0", "[local.get 0]", "with a 0 on the right, emit just the left operand")
	exercise.Gives(t, step, "0 + 0", "[i32.const 0]", "of two zeros, one stays")
}

func TestUnknowns(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "u + v", "[local.get 0 local.get 1 i32.add]", "other code is not the constant 0: look at Constant's second result")
	exercise.Gives(t, step, "u + 3", "[local.get 0 i32.const 3 i32.add]", "other code is not the constant 0: look at Constant's second result")
	exercise.Gives(t, step, "u + (2147483647 + 1)", "[local.get 0 i32.const -2147483648 i32.add]", "only 0 is dropped, and no negative constant")
	exercise.Gives(t, step, "1 + u + 2", "[i32.const 1 local.get 0 i32.add i32.const 2 i32.add]", "leave other sums alone, with their operands in order")
}
