package defaults_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step3-eff/exercises/defaults"
)

// with puts each handler around those before it.
func with(layers ...map[string]int32) driver.Step {
	return driver.Step{
		Name:    "defaults",
		Summary: "is step 3 inside your handler, which knows dozen and score",
		Example: "let x = 1 in x + dozen",
		Flags:   driver.Trace,
		Run: func(s *driver.Session) {
			lang := eff.Lift(arith.Eval{Out: s.Out}, s.Trace)
			program := let.Syntax(lang).Parse(s.Scanner)
			for _, values := range layers {
				program = effect.Handle(program, defaults.Handler(values))
			}
			lang.Observe(program)
		},
	}
}

var step = with(map[string]int32{"dozen": 12, "score": 20})

func TestMain(m *testing.M) { exercise.Main(m) }

func TestReplies(t *testing.T) {
	defer exercise.Guard(t)
	for range exercise.Tries {
		exercise.Gives(t, step, "dozen + score + dozen + (let dozen = 1 in dozen)", "45", "reply each time that a name in the map is asked about")
	}
	exercise.Gives(t, with(map[string]int32{"zero": 0}), "zero", "0", "zero is in the map, although its value is 0")
}

func TestPassesOutward(t *testing.T) {
	defer exercise.Guard(t)
	for range exercise.Tries {
		exercise.Gives(t, with(map[string]int32{"x": 1}, map[string]int32{"x": 10, "y": 100}), "x + y", "101",
			"your handler for x = 1 is inside one for x = 10 and y = 100: ask again what you cannot answer")
	}
	exercise.Refuses(t, with(map[string]int32{"x": 1}), "x + y", "1:5: Unbound variable y", "only x is in the map: pass on the very question that you were asked")
}

// A call is another kind of question, as later steps have.
type call struct{ name let.Name }

func (c call) At() source.Span { return c.name }

func (c call) String() string { return "function " + c.name.Text() }

func TestOtherQuestions(t *testing.T) {
	defer exercise.Guard(t)
	q := call{scan.Text("dozen").Next(new(scan.Lexicon)).Span}
	handler, fate := defaults.Handler(map[string]int32{"dozen": 12, "": 0}), "it is answered"
	err := source.Catch(func() {
		effect.Handle(handler(q), func(outward effect.Question) effect.Comp[int32] {
			if fate = "it is passed outward"; outward != q {
				fate = "another question is passed outward: " + outward.String()
			}
			return effect.Answer[int32](0)
		})
	})
	if err != nil {
		fate = err.Error()
	}
	exercise.Same(t, "(a question about the function dozen)", fate, "it is passed outward", "only an eff.Var is a question about a variable")
}
