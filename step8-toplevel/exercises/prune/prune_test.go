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
	return driver.Step{
		Name:    "prune",
		Summary: "is step 8 with your pruning",
		Example: "let fun f() = 1 in let fun g() = 2 in g()",
		Flags:   driver.Trace | driver.Explain | driver.Compile,
		Run: func(s *driver.Session) {
			lang := chain.New(toplevel.New(alloc.New(func(m *wasm.Module) { s.Emit(pass(m)) }, s.Trace, s.Explain)))
			lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
		},
	}
}

var step = through(prune.Module)

var step8 = through(func(m *wasm.Module) *wasm.Module { return m })

// like checks that program compiles to what step 8 makes of simpler.
func like(t *testing.T, step driver.Step, program, simpler, advice string) {
	t.Helper()
	want := exercise.Output(t, step8, simpler)
	for range exercise.Tries {
		exercise.Prints(t, step, program, want, advice)
	}
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestUnused(t *testing.T) {
	defer exercise.Guard(t)
	like(t, step, "let fun f() = 1 in 0", "0", "only start is left, and it is exported; a constant 0 is no call of function 0")
	like(t, step, "let fun f() = 1 in let fun g() = f() in 2", "2", "a call from an unused function does not count")
}

func TestUsed(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let fun f(x) = let y = x + 1 in y + y in let fun g() = f(1) + f(2) in g()"
	like(t, step, program, program, "keep once what is reached through other functions, with its name, parameters and locals")
}

func TestOrder(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let fun a() = 1 in let fun b() = 2 in b() + a()"
	like(t, step, program, program, "keep the order of the declarations, which is not that of the calls, nor of a map")
}

func TestIndexes(t *testing.T) {
	defer exercise.Guard(t)
	like(t, step, "let fun a() = 1 in let fun b() = 2 in let fun c() = 3 in let fun d(x) = b() + 1 in d(3)",
		"let fun b() = 2 in let fun d(x) = b() + 1 in d(3)", "give each call the new index of its function, and change no other instruction")
	const twins = "let fun f() = 1 in let fun g() = f() in let fun f() = 2 in g() + f()"
	like(t, step, "let fun f() = 0 in "+twins, twins, "several functions may have one name: go by index, and declare each with its m.Name")
}

func TestStart(t *testing.T) {
	defer exercise.Guard(t)
	like(t, step, "let fun start() = 1 in 2", "2", `the main expression is exported as "start", which is not its name`)
	oneMore := through(func(m *wasm.Module) *wasm.Module {
		_ = m.Define(m.Declare("extra"), wasm.Func{Body: wasm.Const(1).Assemble()}) // it is within every limit
		return prune.Module(m)
	})
	like(t, oneMore, "2", "2", `this test adds an unused function after the main expression: find that by its export, "start"`)
}
