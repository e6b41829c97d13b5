package lazy_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/exercises/lazy"
	"example.com/vareffect/step2-env/let"
)

var step = driver.Step{
	Name:    "lazy",
	Summary: "is step 2 with your lazy let",
	Example: "let x = 1 + 2 in 5",
	Run: func(s *driver.Session) {
		lang := lazy.Eval{Base: arith.Eval{Out: s.Out}}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestOnlyWhenNeeded(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let x = 1 + 2 in 5", "5\n", "x is never used")
	exercise.Prints(t, step, "let x = 1 + 2 in (4 + 4) + x", "   => 8\n   => 3\n   => 11\n11\n", "x is evaluated where it is first used")
	exercise.Prints(t, step, "let x = 1 + 2 in let y = 4 + 4 in x", "   => 3\n3\n", "looking past y for x does not evaluate y")
	exercise.Prints(t, step, "let x = 1 + 2 in let x = 5 in x", "5\n", "a variable that is hidden is not used")
}

func TestOnlyOnce(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let x = 1 + 2 in x + x", "   => 3\n   => 6\n6\n", "remember the value after the first use")
	exercise.Prints(t, step, "let x = 0 + 0 in x + x + 1", "   => 0\n   => 0\n   => 1\n1\n", `0 is a value too, so it cannot mean "not evaluated yet"`)
	exercise.Prints(t, step, "let x = 2147483647 + 2147483647 + 1 in x + x", "   => -2\n   => -1\n   => -2\n-2\n", `-1 is a value too, so it cannot mean "not evaluated yet"`)
	exercise.Prints(t, step, "let x = 1 + 2 in (let y = 0 in x) + x", "   => 3\n   => 6\n6\n", "a value that is found under an inner let is remembered outside it too")
}

func TestScope(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in let y = x in let x = 2 in y", "1", "bound runs in the environment of its let")
	exercise.Gives(t, step, "let x = 1 in (let x = 2 in x) + x", "3", "a let hides a variable, in its body only")
	exercise.Gives(t, step, "let x = nowhere in 1", "1", "an unbound variable that is never reached is no error")
	exercise.Refuses(t, step, "let y = 1 in y + x", "1:18: Unbound variable x", "report an unbound variable with source.Fail, when it is reached")
	exercise.Refuses(t, step, "let x = x in x", "1:9: Unbound variable x", "a variable is not in scope in its own bound expression")
}
