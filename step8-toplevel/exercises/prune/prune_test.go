package prune_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/exercises/prune"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// through is step 8 with a pass over each finished module.
func through(pass func(*wasm.Module) *wasm.Module) driver.Step {
	return driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
		lang := chain.New(toplevel.New(alloc.New(func(m *wasm.Module) { s.Emit(pass(m)) }, nil, nil)))
		lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
	}}
}

var step = through(prune.Module)

var step8 = through(func(m *wasm.Module) *wasm.Module { return m })

// like checks that program compiles to what step 8 makes of simpler.
func like(t *testing.T, program, simpler, advice string) {
	t.Helper()
	exercise.Prints(t, step, program, exercise.Output(t, step8, simpler), advice)
}

func TestUnused(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let fun f() = 1 in 2", "2", "only start is left, and it is exported")
	like(t, "let fun f() = 1 in let fun g() = f() in 2", "2", "a call from an unused function does not count")
}

func TestUsed(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let fun f(x) = let y = x + 1 in y + y in let fun g() = f(1) in g()"
	like(t, program, program, "keep what is reached through other functions, with its parameters and locals")
}

func TestIndexes(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let fun a() = 1 in let fun b() = 2 in let fun c() = 3 in let fun d() = b() in d()",
		"let fun b() = 2 in let fun d() = b() in d()", "give each call the new index of its function")
}
