package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step, "-run") }

const list = "let type list = Nil | Cons(int, list) in "

// prints checks all that each program prints, with spaces for line ends.
func prints(t *testing.T, programs map[string]string) {
	t.Helper()
	for program, want := range programs {
		require.Equal(t, want, strings.Join(strings.Fields(steptest.Output(t, step, program, "-run")), " "), "%.500s", program)
	}
}

// numbered joins format, with each of 1 to n in the place of its #.
func numbered(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(format, "#", fmt.Sprint(i+1))
	}
	return strings.Join(parts, separator)
}

func TestClosures(t *testing.T) {
	prints(t, map[string]string{
		"let fun make() = let var n = 0 in fn() => (n := n + 1; n) in let a = make() in let b = make() in a() * 100 + a() * 10 + b()": "121",
		"let var f = fn(x) => x + 1 in f((f := (fn(x) => 0); 1))":                                                                     "2",
		"let rec fun f(n): fn(): int = if n > 0 then fn() => f(n - 1)() else fn() => 42 in f(5)()":                                    "42",
		// The closure of g is made before g is found to capture k.
		"let k = 3 + 4 in let rec fun f(): fn(): int = g and g() = k + k in f()()": "14",
		// Each turn has a var of its own.
		"let fs = array(2, fn() => 0) in let var i = 0 in while i < 2 do let var v = i in fs[i] := (fn() => v := v + 10; v); i := i + 1 done; fs[0]() + fs[0]() + fs[1]()": "41",
		"(print(1); fn(a, b) => a - b)((print(2); 5), (print(3); 1))": "1 2 3 4",
	})
}

func TestOneNamespace(t *testing.T) {
	prints(t, map[string]string{
		"let fun f() = 2 in let f = fn() => 3 in f()":                      "3",
		"let f = fn() => 3 in let fun f() = 2 in f()":                      "2",
		"let f = 1 in let fun f() = 2 in let g = f in g()":                 "2",
		"let fun f() = 2 in let fun g(f: fn(): int) = f() in g(fn() => 3)": "3",
		list + "let fun Cons(a, b) = a + b in Cons(1, 2)":                  "3",
		"let print = fn(x) => x + 1 in print(1)":                           "2",
		// A later member of the group hides the outer g, though f's call came first.
		"let g = fn() => 1 in let rec fun f() = g() and g() = 2 in f()": "2",
	})
}

func TestTailCalls(t *testing.T) {
	params, passed := numbered(20, "a#", ", "), strings.TrimPrefix(numbered(20, "a#", ", "), "a1, ")+", a1"
	ones, types := numbered(20, "#", ", "), numbered(21, "int", ", ")
	prints(t, map[string]string{
		"let var g = fn(n) => 0 in g := (fn(n) => if n = 0 then 7 else g(n - 1)); g(30000000)":                                                  "7",
		"let rec fun even(n): bool = n = 0 || odd(n - 1) and odd(n): bool = n <> 0 && even(n - 1) in even(30000000)":                            "true",
		list + "let rec fun f(n, l: list) = match l with Nil => g(n) | _ => 0 end and g(n) = if n = 0 then 7 else f(n - 1, Nil) in g(30000000)": "7",
		// With 20 arguments and two captures, directly and through a closure by turns.
		"let k = 3 + 4 in let var back: fn(" + types + "): int = fn(n, " + params + ") => 0 in " +
			"let fun f(n, " + params + ") = if n = 0 then a1 * 100 + a20 + k + k else back(n - 1, " + passed + ") in " +
			"back := (fn(n, " + params + ") => f(n, " + params + ")); f(15000003, " + ones + ")": "417",
	})
}

func TestDataAndStrings(t *testing.T) {
	prints(t, map[string]string{
		`length("(* ;; é")`: "8",
		`print("a\tb\"\\" ^ decimal(-2147483648)); "é"[1]`:                                          `a b"\-2147483648 169`,
		`print(substring("hello", 1, 3) = "ell"); "a" <> "ab"`:                                      "true true",
		`write("a"); write(""); substring("abc", 3, 0)`:                                             "a",
		`let (a, _, c) = ("x", 1, (2, true)) in let (_, d) = c in print(a); d`:                      "x true",
		"let () = print(1) in let (x) = 2 in x":                                                     "1 2",
		list + "match Cons(1, Nil) with | Nil => print(0); | Cons(h, _) => print(h); print(2); end": "1 2",
		"let type a = A(b) | Z and b = B(a) in match A(B(Z)) with Z => 0 | A(_) => 1 end":           "1",
		`let a = [[1], [2, 3]] in a[0] := a[1]; a[0][1] := 4; a[1][1] + length(a)`:                  "6",
		"let fun f(a: array): array(int) = a in f([7])[0]":                                          "7",
	})
}

func TestInput(t *testing.T) {
	long := strings.Repeat("x", 10_000)
	for _, c := range []struct{ program, input, want string }{
		{"let a = read() in let b = read() in b", "1 2", "2\n"},
		{"let a = read() in let b = read() in b - a", "\ufeff 1\r\n\t-2147483647\r\n", "-2147483648\n"},
		{`print(read()); write(readline() ^ "|" ^ readline() ^ "|" ^ readline() ^ "|")`, "\ufeff7 up\r\nlast", "7\n up\n|last||"},
		{"write(readline())", long + "\r\n", long + "\n"},
	} {
		require.Equal(t, steptest.Outcome{Stdout: c.want}, steptest.RunWith(step, c.program, c.input, "-run"), c.program)
	}
	for _, input := range []string{"", "x", "-", "2147483648", "-2147483649", "4294967297"} {
		want := steptest.Outcome{Stderr: "<arg>:1:5: the program trapped: read found no integer\n", Status: 1}
		require.Equal(t, want, steptest.RunWith(step, "1 + read()", input, "-run"), input)
	}
}

func TestTraps(t *testing.T) {
	for program, want := range map[string]string{
		"[1, 2][2]":                       ":2:8: the program trapped: array index out of bounds (index 2, length 2)",
		"[true][-1] := false":             ":2:8: the program trapped: array index out of bounds (index -1, length 1)",
		`let dead = "é"[2] in 1`:          ":2:16: the program trapped: string index out of bounds (index 2, length 2)",
		`substring("abc", 1, 2147483647)`: ":2:1: the program trapped: substring out of bounds (index 1, count 2147483647, length 3)",
		"length(array(-1, ()))":           ":2:8: the program trapped: negative array length",
		"1 % 0":                           ":2:5: the program trapped: integer divide by zero",
		"-2147483648 / -1":                ":2:15: the program trapped: integer overflow",
		"length(array(67108864, 0))":      ": the program trapped: out of memory",
		"length(array(1073741824, 0))":    ": the program trapped: out of memory",
	} {
		got := steptest.RunWith(step, "print(5);\n"+program, "", "-run")
		require.Equal(t, steptest.Outcome{Stdout: "5\n", Stderr: "<arg>" + want + "\n", Status: 1}, got, program)
	}
	got := steptest.RunWith(step, "let rec fun f(n) = 1 + f(n) in print(5); f(0)", "", "-run")
	require.Equal(t, "5\n", got.Stdout)
	require.Contains(t, got.Stderr, "stack overflow\n<arg>:1:13: in function f")
}

func TestAModuleHasOnlyWhatItUses(t *testing.T) {
	for program, absent := range map[string][]string{
		"()":       {"(import", "(data", "(global"},
		"print(1)": {"fd_read", "$more"},
		"let k = 1 + 2 in let fun f(x) = x + k in f(f(k))":              {"(table", "call_indirect", "$more"},
		"let fun twice(f: fn(int): int) = f(f(1)) in twice(fn(x) => x)": {"$more"},
		list + "match Nil with Nil => 1 | Cons(h, _) => h end":          {"$more"},
	} {
		text := steptest.Output(t, step, program)
		for _, part := range absent {
			require.NotContains(t, text, part, program)
		}
	}
}

func TestMistakes(t *testing.T) {
	for program, want := range map[string]string{
		"let f = 1 in f(2)":                          "1:14: Type error: expected a function but found int",
		"(fn(x) => x)(1, 2)":                         "1:2: This function requires 1 arguments but was invoked with 2",
		"let f = fn(b: bool) => 1 in f(1)":           "1:31: Type error: expected bool but found int",
		"fn(s: string) => (s, [1])":                  "1:1: Type error: a program's result must be an int, a bool, a string or unit, but this is fn(string): (string, array(int))",
		"let p = print in 1":                         "1:9: print is built in, and can only be called",
		"let var f = 1 in let fun f() = 1 in f := 2": "1:37: Cannot assign to f: it is not a var",
		"let rec fun f() = 1 and f() = 2 in 1":       "1:25: Duplicate function f",
		"let (a, b) = (1, 2, 3) in a":                "1:14: Type error: expected a tuple of 2 parts but found (int, int, int)",
		"let (a, a) = (1, 2) in a":                   "1:9: Duplicate variable a",
		"let (_, a) = (1, 2) in _":                   "1:24: Unbound variable _",
		"(1, 2) = (1, 2)":                            "1:1: Type error: expected int, bool or string but found (int, int)",
		`[1, "a"]`:                                   "1:5: Type error: expected int but found string",
		`"a"[0] := 1`:                                "1:1: Type error: expected an array but found string",
		"[]":                                         "1:1: An array literal needs an element, to have a type; array(0, v) is an empty array",
		"let x: float = 1 in x":                      "1:8: Unbound type float",
		"let x: = 1 in x":                            `1:8: Expected a type but found "="`,
		`"é\q"`:                                      `1:3: Unknown escape \q: a string may have \n, \t, \" and \\`,
		`1 + "open\"`:                                `1:5: Unclosed string: expected '"' but found the end of the line`,
		`1 "a"`:                                      `1:3: Expected an operator or ";;" but found "a"`,
		"let type t = A and u = A in 1":              "1:24: Duplicate constructor A",
		"let type t = A in let a = A in let type t = A in let b: t = a in 1": "1:61: Type error: expected t/2 but found t",
		list + "let c = Cons in 1":                        "1:50: Constructor Cons has fields, and can only be called",
		list + "Cons(1)":                                  "1:42: Constructor Cons has 2 fields but was given 1",
		list + "match Nil with Nil => 0 end":              "1:42: Missing case in a match on list: Cons",
		list + "match Nil with Nil => 0 | Nil => 1 end":   "1:68: Repeated case Nil",
		list + "match Nil with _ => 0 | Nil => 1 end":     "1:66: Repeated case Nil: the _ before it takes every case",
		list + "match Nil with Cons(h) => 0 | _ => 1 end": "1:57: Constructor Cons has 2 fields but the pattern has 1",
		list + "match Nil with Nil => 0 | _ => true end":  "1:73: Type error: expected int but found bool",
		list + "match 1 with Nil => 0 end":                "1:55: Type error: expected int but found list",
		list + "match Nil with Null => 0 end":             "1:57: Unbound constructor Null",
		list + "let l = Nil in match l with l => 0 end":   "1:70: l is not a constructor; the pattern that fits anything is _",
	} {
		require.Equal(t, "<stdin>:"+want, steptest.Error(t, step, program))
	}
}

func TestLimits(t *testing.T) {
	doubling := "let a = (1, 1) in " + strings.Repeat("let a = (a, a) in ", 60)
	prints(t, map[string]string{
		doubling + "let b = a in let (x, _) = if true then a else b in 1": "1",
		"length([" + numbered(60_000, "(#, #)", ",") + "])":               "60000",
	})
	require.Less(t, len(steptest.Error(t, step, doubling+"a + 1")), 300)
	for program, want := range map[string]string{
		"(" + numbered(1001, "#", ",") + ")":                      "Too many parts: the limit is 1,000",
		"let type t = " + numbered(1001, "C#", "|") + " in 1":     "Too many cases: the limit is 1,000",
		"let x: " + strings.Repeat("array(", 10_001):              "Nested too deeply: the limit is 10,000 levels",
		strings.Repeat("match 1 with _ => ", 10_001):              "Nested too deeply: the limit is 10,000 levels",
		"let f = fn(" + numbered(1000, "a#", ",") + ") => 1 in 1": "Too many parameters: the limit for a function value is 999",
	} {
		require.Contains(t, steptest.Error(t, step, program), want)
	}
}

func TestATypeIsCheckedAtItsIn(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let type t = A in"},
		{Line: "let type u = B(v) in", Prints: "<stdin>:2:16: Unbound type v\n  let type u = B(v) in\n                 ^\n"},
	})
}

func TestWhatTheCapstonesCheckerWouldGetWrong(t *testing.T) {
	c := compile.New(capture.New(chain.New(toplevel.New(alloc.New(func(*wasm.Module) {}, nil, nil)))), "", nil)
	defer c.Close()
	require.PanicsWithValue(t, "compile: use Block, not Chain", func() { c.Chain(false) })
	require.PanicsWithValue(t, "compile: use Builtins, not Outside", func() { c.Outside(nil, nil) })
	c.Observe(c.String("a"))
	require.Equal(t, "string", c.Result().String())
}
