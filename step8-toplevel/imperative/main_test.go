package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step, "-run") }

// prints checks all that each program prints, with spaces for line ends.
func prints(t *testing.T, programs map[string]string) {
	t.Helper()
	for program, want := range programs {
		require.Equal(t, want, strings.Join(strings.Fields(steptest.Output(t, step, program, "-run")), " "), "%.500s", program)
	}
}

func TestOrderOfEvaluation(t *testing.T) {
	prints(t, map[string]string{
		"let var x = 1 in let y = x in x := 2; y":                                   "1",
		"let a = array(1, 1) in let y = a[0] in a[0] := 2; y":                       "1",
		"let var x = 1 in let fun get() = x in let y = get() in x := 2; y":          "1",
		"let var x = 1 in x + (x := 5; x)":                                          "6",
		"let unused = print(1) in let y = (print(2); 4) in print(3); y":             "1 2 3 4",
		"(print(1); array(1, 0))[print(2); 0] := (print(3); 0)":                     "1 2 3",
		"let a = array(1, 0) in let var b = a in b[b := array(1, 0); 0] := 7; a[0]": "7",
	})
}

func TestLiveness(t *testing.T) {
	prints(t, map[string]string{
		"let var x = 1 in print(x); let y = 3 + 4 in print(y); x := 5; y":                                               "1 7 7",
		"let a = 1 + 1 in let var i = 0 in while i < 2 do print(a + a); let b = i + 7 in print(b + b); i := i + 1 done": "4 14 4 16",
		// Only a call says that the loop needs a.
		"let a = 1 + 1 in let fun f() = a in let var i = 0 in while i < 2 do print(f()); let b = i + 7 in print(b + b); i := i + 1 done": "2 14 2 16",
		// The inner loop's end is too early.
		"let a = 1 + 1 in let var i = 0 in while i < 2 do while a < 0 do i := 9 done; let b = -7 - i in print(b + b); i := i + 1 done": "-14 -16",
	})
	for program, locals := range map[string]int{
		"let var i = 0 in while i < 2 do i := i + 1 done; let var j = 0 in while j < 2 do j := j + 1 done":               1,
		"let var i = 0 in while i < 2 do (let a = i in print(a + a)); (let b = i in print(b + b)); i := i + 1 done":      2,
		"let a = 1 + 2 in let var i = 0 in while i < 2 do let dead = a + i in let once = 3 + 4 in i := i + once done":    1,
		"let a = 1 + 2 in let var i = 0 in while i < a do i := i + 1 done":                                               2,
		"let after = 1 + 2 in let var unused = 0 in let var i = 0 in while i < 2 do i := i + 1 done; let d = i in after": 1,
	} {
		require.Equal(t, []int{0, locals}, steptest.Locals(steptest.Output(t, step, program)), program)
	}
}

func TestEscape(t *testing.T) {
	prints(t, map[string]string{
		"let var x = 1 in let fun get() = x in let fun f() = x := 2; get() in f()":                                                        "2",
		"let var t = 0 in let rec fun f(n): unit = if n > 0 then (let var c = n in let fun g() = t := t + c in f(n - 1); g()) in f(3); t": "6",
		"let var x = 1 in let fun f() = let fun g() = x := x * 10 in g(); g() in f(); x":                                                  "100",
	})
	for _, program := range []string{
		"let var x = 1 in x := 2; x",
		"let var x = 1 in let fun f() = let dead = x in 1 in x := f(); x",
		"let var x = 1 in let fun f(x) = x in let y = x in let fun g() = y in f(g())",
	} {
		require.NotContains(t, steptest.Output(t, step, program), "(memory", program)
	}
}

// With all but 64 kB taken, a cell that is not given back soon shows.
func TestCellsAreGivenBack(t *testing.T) {
	const full, cell = "let all = array(67092480, 0) in ", "let var c = n in let fun g() = c := c - 1 in g(); "
	prints(t, map[string]string{
		full + "let var n = 100000 in while n > 0 do " + cell + "n := c done; n":              "0",
		"let rec fun f(n) = if n = 0 then 7 else " + cell + "f(c) in f(10000000)":             "7",
		"let rec fun f(n): unit = if n > 0 then (" + cell + "f(c);) in f(10000000); print(7)": "7",
	})
	deep := full + "let rec fun f(n) = if n = 0 then 7 else " + cell + "f(c) + c in f(10000)"
	require.Equal(t, "imperative: the program trapped: out of memory", steptest.Error(t, step, deep, "-run"))
}

func TestSyntax(t *testing.T) {
	prints(t, map[string]string{
		"if false then print(1); print(2)":                                                             "2",
		"if false then let x = 1 in print(x); print(2)":                                                "",
		"if true then if false then print(1) else print(2)":                                            "2",
		"let var x = 0 in if false then x := 1 else x := 2; x":                                         "2",
		"let var b = false in b := 1 < 2 || false; b":                                                  "true",
		"(print(1);); while false do print(2); done;; 3;;":                                             "1 3",
		"let var a: array = array(2, 5) in let u: unit = a[1] := -a[0] in u; a[1] * length(a)":         "-10",
		"let fun print(n) = n + 1 in let fun array() = 2 in let length = 3 in print(array()) + length": "6",
		"let fun print(n) = print(n + 1) in print(1)":                                                  "2",
		"length(array(0, 1))": "0",
	})
}

func TestARunOfStatementsIsNotNesting(t *testing.T) {
	run := strings.Repeat("let y = x + 1 in x := y;\n", 11_000)
	prints(t, map[string]string{"let var x = 0 in " + run + "while x < 11001 do " + run + "done; x": "22000"})
}

func TestTraps(t *testing.T) {
	for program, cause := range map[string]string{
		"array(3, 0)[3]":                                            "array index out of bounds",
		"array(3, 0)[-1] := 0":                                      "array index out of bounds",
		"array(3, 0)[1073741824]":                                   "array index out of bounds",
		"let dead = array(0, 0)[0] in 1":                            "array index out of bounds",
		"array(3, 0)[3] := 1 / 0":                                   "integer divide by zero",
		"let dead = array(-1, 0) in 1":                              "negative array length",
		"length(array(2147483647, 0))":                              "out of memory",
		"length(array(1073741824, 0))":                              "out of memory",
		"length(array(67108864, 0))":                                "out of memory",
		"while true do let a = array(9999999, 0) in a[0] := 1 done": "out of memory",
	} {
		got := steptest.Run(step, "print(5); "+program, "-run")
		require.Equal(t, steptest.Outcome{Stdout: "5\n", Stderr: "imperative: the program trapped: " + cause + "\n", Status: 1}, got, program)
	}
}

func TestMistakes(t *testing.T) {
	for program, want := range map[string]string{
		"1; 2":                       "1:1: Type error: expected unit but found int",
		"(1;)":                       "1:2: Type error: expected unit but found int",
		"if true then 1":             "1:14: Type error: expected unit but found int",
		"while 1 do print(1) done":   "1:7: Type error: expected bool but found int",
		"while true do 1 done":       "1:15: Type error: expected unit but found int",
		"let var x = 1 in x := true": "1:23: Type error: expected int but found bool",
		"let x = 1 in x := 2":        "1:14: Cannot assign to x: it is not a var",
		"let var x = 1 in let fun f(x) = x := 2 in 1":          "1:33: Cannot assign to x: it is not a var",
		"let var x = 1 in let x = 2 in let dead = x := 2 in 1": "1:42: Cannot assign to x: it is not a var",
		"x := 1":                          "1:1: Unbound variable x",
		"let var x = 1 in (x) := 2":       "1:22: Only a variable or an array's element can be assigned",
		"let a = array(1, 1) in a = a":    "1:24: Type error: expected int or bool but found array",
		"print(1) <> print(1)":            "1:1: Type error: expected int or bool but found unit",
		"array(1, 1)":                     "1:1: Type error: a program's result must be an int, a bool or unit, but this is an array",
		"1[0]":                            "1:1: Type error: expected array but found int",
		"array(1, 1)[true]":               "1:13: Type error: expected int but found bool",
		"if array(1, 1)[0] then 1 else 2": "1:4: Type error: expected bool but found int",
		"print(true)":                     "1:7: Type error: expected int but found bool",
		"array(1)":                        "1:1: Function array requires 2 arguments but was invoked with 1",
		"let x: float = 1 in x":           `1:8: Expected "int", "bool", "unit" or "array" but found "float"`,
		"while true do print(1)":          `1:12: Unclosed "do": expected "done" but found the end of the input`,
		"print(1);":                       "1:10: Expected an expression but found the end of the input",
	} {
		require.Equal(t, "<stdin>:"+want, steptest.Error(t, step, program))
	}
}

func TestAStatementIsCheckedAtItsSemicolon(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let var x = 1 in"},
		{Line: "print(x);"},
		{Line: "x := true;", Prints: "<stdin>:3:6: Type error: expected int but found bool\n  x := true;\n       ^\n"},
	})
}
