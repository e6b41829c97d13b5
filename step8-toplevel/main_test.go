package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/toplevel"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step, "-run") }

func TestErrorInAFunctionComesAtItsIn(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let fun f(x) = x + 2 in"},
		{Line: "let fun g(y) = f(y,1) + y in", Prints: "<stdin>:2:16: Function f requires 1 arguments but was invoked with 2\n" +
			"  let fun g(y) = f(y,1) + y in\n" +
			"                 ^\n"},
	})
}

func TestErrorInTheMainChainComesAtItsIn(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let fun f(x) = x in"},
		{Line: "let a = 1 in"},
		{Line: "let b = f(a, a) in", Prints: "<stdin>:3:9: Function f requires 1 arguments but was invoked with 2\n" +
			"  let b = f(a, a) in\n" +
			"          ^\n"},
	})
}

func TestMistakes(t *testing.T) {
	const misplaced = "Functions may be declared only at the start of the program, before any other let"
	for program, want := range map[string]string{
		"let fun f() = y in 1":                       "1:15: Unbound variable y",
		"let fun f(x) = f(x) in 1":                   "1:16: Unbound function f",
		"let fun f(x) = let dead = g(x) in x in 1":   "1:27: Unbound function g",
		"let dead = y in 1":                          "1:12: Unbound variable y",
		"let x = x in 1":                             "1:9: Unbound variable x",
		"(let x = 1 in x) + x":                       "1:20: Unbound variable x",
		"let fun f(x) = x + 2 in f(f(1XXXX":          "1:29: Invalid literal 1XXXX",
		"let x = 1 in let fun f() = 1 in 1":          "1:14: " + misplaced,
		"1 + let fun f() = 1 in 1":                   "1:5: " + misplaced,
		"let fun f() = let fun g() = 1 in 1 in 1":    "1:15: " + misplaced,
		"let fun f(x) = x in let fun g() = 1 in f()": "1:40: Function f requires 1 arguments but was invoked with 0",
	} {
		require.Equal(t, "<stdin>:"+want, steptest.Error(t, step, program))
	}
}

func TestRandomPrograms(t *testing.T) {
	steptest.Agrees(t, step, oracle.Lets, steptest.Many(300), "-run")
	steptest.Agrees(t, step, oracle.TopLevel, steptest.Many(1000), "-run")
	steptest.Agrees(t, step, oracle.TopLevel, steptest.Many(200), "-run", "-explain", "-trace")
}

func TestFewestLocals(t *testing.T) {
	for p := range oracle.Programs(oracle.TopLevel, 1000) {
		require.Equal(t, oracle.FewestLocals(p.Tree), steptest.Locals(steptest.Output(t, step, p.Text)), "%s", p.Tree)
	}
}

func TestSameCodeAsStep7(t *testing.T) {
	step7 := driver.Step{Flags: step.Flags, Run: func(s *driver.Session) {
		lang := alloc.New(s.Emit, s.Trace, s.Explain)
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	}}
	for p := range oracle.Programs(oracle.Lets, 2000) {
		require.Equal(t, steptest.Output(t, step7, p.Text), steptest.Output(t, step, p.Text), "%s", p.Tree)
		require.ElementsMatch(t, strings.Split(steptest.Output(t, step7, p.Text, "-explain"), "\n"),
			strings.Split(steptest.Output(t, step, p.Text, "-explain"), "\n"), "%s", p.Tree)
	}
}

func TestChainsChangeNoCode(t *testing.T) {
	nested := driver.Step{Run: func(s *driver.Session) {
		lang := toplevel.New(alloc.New(s.Emit, nil, nil))
		lang.TopObserve(toplevel.Program(toplevel.Syntax(lang).Parser(s.Scanner), lang))
	}}
	for p := range oracle.Programs(oracle.TopLevel, 1000) {
		require.Equal(t, steptest.Output(t, nested, p.Text), steptest.Output(t, step, p.Text), "%s", p.Tree)
	}
}

func TestWat2wasm(t *testing.T) {
	for p := range oracle.Programs(oracle.TopLevel, 50) {
		steptest.Assembles(t, step, p)
	}
	steptest.Assembles(t, step, oracle.Program{Result: oracle.Result{Value: 13}, Text: `
		let fun f(t_1) = let x = t_1 + 1 in x + x + t_1 in
		let fun f_2() = 1 in
		let fun f(größe, x') = f(größe) + x' + f_2() in
		let fun start(変数) = f(変数, 1) in start(3)`})
}

func BenchmarkShapes(b *testing.B) {
	for _, shape := range oracle.Shapes {
		b.Run(shape.Name, func(b *testing.B) { steptest.Benchmark(b, step, shape.Name, shape.Largest, "-o", os.DevNull) })
	}
}
