package inline_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/exercises/inline"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// upTo is step 8 with inlining.
func upTo(maxSize int) driver.Step {
	return driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
		lang := chain.New(toplevel.New(alloc.New(func(m *wasm.Module) { s.Emit(inline.Leaves(m, maxSize)) }, nil, nil)))
		lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
	}}
}

var step = upTo(100_000)

// check counts the calls and the locals that are left in start.
func check(t *testing.T, step driver.Step, program, value string, calls, locals int) {
	t.Helper()
	exercise.Gives(t, step, program, value, "inlining changes no value: check the order of the arguments, and whose locals are set", "-run")
	_, start, _ := strings.Cut(exercise.Output(t, step, program), `(export "start")`)
	exercise.Same(t, program, strings.Count(start, "call "), calls, "how many calls start has")
	exercise.Same(t, program, strings.Count(start, "(local "), locals, "how many locals start has")
}

func TestArguments(t *testing.T) {
	defer exercise.Guard(t)
	check(t, step, "let fun f(x, y) = x + y + y in f(1, 10)", "21", 0, 2)
}

func TestLocalsAreApartButShared(t *testing.T) {
	defer exercise.Guard(t)
	check(t, step, "let fun f(x) = let y = x + 1 in y + y in let a = 5 + 5 in f(a) + f(f(1)) + a", "42", 0, 3)
}

func TestACallerBecomesALeaf(t *testing.T) {
	defer exercise.Guard(t)
	check(t, step, "let fun f(x) = x + 1 in let fun g(x) = f(x) + x in g(3)", "7", 0, 2)
}

func TestSize(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let fun small() = 1 + 2 in let fun big() = 1 + 2 + 3 in let fun g() = big() in small() + big() + g()"
	check(t, upTo(5), program, "15", 2, 0)
}
