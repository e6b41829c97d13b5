package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/capstone/hint/hinttest"
)

func TestHints(t *testing.T) {
	const (
		l = "let type list = N | C(int, list) in\n"
		s = `let s = "a" in `
	)
	hinttest.Table(t, step, map[string][]string{
		// Functions.
		`a result's type follows ":"`: {`let fun echo(s: str) -> str = s ^ s in echo("ab")`},
		"written fn(x, y) => ...": {
			"let f = fun x y -> x + y in f(1, 2)", "let f = fun (x, y) -> x in 1", "let f = lambda x, y: x + y in 1", "let f = (x, y) => x in 1",
		},
		"written fn(x) => ...":                {`let f = \x -> x in 1`, "let f = fn x => x in 1", "let f = x => x + 1 in 1", "let f = fn(x): 1 in 1"},
		"written fn() => ...":                 {"let f = fun () -> 1 in 1", "let f = lambda: 1 in 1", "let f = () => 1 in 1"},
		"written fn(x) => (x + 1)":            {"let f = function(x) { x + 1 } in 1"},
		`the arrow is written "=>"`:           {"let f = fn(x) -> x in 1", "let f = fn(x) = x in 1", l + "match N with N -> 0 | C(h, t) -> h end"},
		`"=>" is missing at 1:14`:             {"let f = fn(x) x + 1 in 1"},
		`greater or equal is written ">="`:    {"let x = 1 in if x => 2 then 1 else 0"},
		"let rec fun f(x) = ...":              {"let rec f = fn(x) => f(x) in 1"},
		"a call is written f(1)":              {"let f = fn(x) => x in f 1"},
		"an element is written a[0]":          {"let a = [1] in a(0)"},
		"write 2 * (3)":                       {"2(3)"},
		"write let rec fun at 1:1":            {"let fun e(n) = o(n) and o(n) = e(n) in 1"},
		`leave out the "fun" after "and"`:     {"let rec fun e(n) = o(n) and fun o(n) = e(n) in 1"},
		`write "in let"`:                      {"let x = 1 and y = 2 in x"},
		`conjunction is written "&&"`:         {"true and false"},
		`conjunction is written "&&" at 1:34`: {"let rec fun f(a: bool): bool = a and a in 1"},
		`"and" is missing at 1:24`:            {"let rec fun e(n) = o(n)\no(n) = e(n) in 1", "let type t = A(int, u2)\nu2 = B in 1"},

		// Types.
		"as in f: fn(int): int at 1:11":          {"let fun t(f) = f(1) + 1 in 1"},
		"as in f: fn(int): bool at 1:11":         {"let fun t(f) = if f(1) then 1 else 2 in 1"},
		"as in f: fn(int, int): int at 1:11":     {"let fun t(f, x) = f(x, x) in 1"},
		"as in a: array at 1:11":                 {"let fun t(a) = a[0] in 1"},
		"as in s: string at 1:11":                {`let fun t(s) = length(s) in t("a")`},
		"as in p: (int, int) at 1:11":            {"let fun t(p) = let (a, b) = p in a in 1"},
		"write p: (int, bool) at 1:11":           {"let fun t(p) = 1 in t((1, true))"},
		"write s: string at 1:11":                {`let fun t(s) = s ^ "a" in 1`},
		"write b: bool at 1:12":                  {"let f = fn(b) => not b in 1"},
		"write l: list at 2:11":                  {l + "let fun f(l) = match l with N => 0 | C(h, t) => h end in 1"},
		"write o(n): bool at 1:35":               {"let rec fun e(n): bool = o(n) and o(n) = e(n) in 1"},
		"the type is written fn(int): int":       {"let fun t(f: int -> int) = f(1) in 1"},
		"the type is written (int, int) at 1:14": {"let fun f(p: int * int) = 1 in 1"},
		"the type is written array(int)":         {"let fun f(p: int array) = 1 in 1", "let fun f(p: int[]) = 1 in 1"},
		"the type is written string":             {"let fun f(p: str) = 1 in 1"},
		"no type variables":                      {"let fun f(p: 'a) = 1 in 1"},

		// Data.
		"let type t = A | B(int) in ...":          {"type t = A | B in 1"},
		"fields are written A(int, t)":            {"let type t = A of int * t | B in 1"},
		"a call is written C(1, N)":               {l + "let c = C 1 N in 0"},
		"fields are written C(h, t)":              {l + "match N with N => 0 | C h t => h end"},
		`cases are separated by "|"`:              {"let type t = A, B in 1"},
		`"|" is missing at 1:15`:                  {"let type t = A B in 1"},
		`"|" is missing at 2:20`:                  {l + "match N with N => 0 C(h, t) => h end"},
		`"with" is missing at 2:8`:                {l + "match N\n| N => 0\n| _ => 1\nend"},
		`"end" is missing at 2:20`:                {l + "match N with _ => 0"},
		`"end" is missing at 5:11`:                {l + "match N with\n| N =>\n  match N with\n  | _ => 0\n| C(h, t) => h\nend"},
		`write "with" in place of ":"`:            {l + "match N:\n  case N: 0"},
		`write "with" in place of "{"`:            {l + "match N { N => 0, C(h, t) => h }"},
		`only a match has an "end": leave it out`: {"if true then 1 else 2 end"},
		`write "done" in place of "end" at 1:24`:  {"while true do print(1) end"},
		`disjunction is written "||"`:             {"true | false"},
		"let (a, b) = ...":                        {"let a, b = (1, 2) in a"},
		"or array(n, v) for n of v":               {"let a = [1; 2; 3] in 1", "let a = [0; 10] in 1"},
		"did you mean Leaf?":                      {"let type t = Leaf | B in match B with Laef => 0 | B => 1 end"},
		"did you mean head?":                      {l + "match N with N => 0 | C(head, t) => haed end"},
		"in names them":                           {"let p = (1, 2) in p[0]", "fst((1, 2))"},
		"without fields is written N":             {l + "match N with N() => 0 | _ => 1 end"},
		"patterns do not nest":                    {l + "match N with N => 0 | C(h, C(a, b)) => h end"},
		"one pattern, and no guard":               {l + "match N with N => 0 | C(h, t) when h > 0 => h end", l + "match N with N | C(h, t) => 0 end"},
		"for its fields, or _":                    {"match 1 with 0 => 0 | _ => 1 end"},
		`"let type" can declare them`:             {l + "1 :: N"},

		// Strings.
		`and "^" for strings`:                          {`"a" + "b"`, `"a" + 1`, s + `s + "b" + s`},
		"write decimal(n)":                             {`let n = 1 in "n = " ^ n ^ "."`},
		"write decimal(n + 1)":                         {"let n = 1 in write(n + 1)"},
		`"^" joins strings, such as decimal(n)`:        {"2 ^ 3", "2 ** 3"},
		"as in fn(int): int":                           {"let fun twice(f: fn(int)) = f(f(1)) in 0"},
		"write fn(x) => print(x)":                      {"let fun each(f: fn(int): unit) = f(1) in each(print)"},
		"a string, or an array as in s: array at 1:14": {"let fun size(s) = length(s) in 0"},
		"such as 48 for the digit 0":                   {"'text'", "print('a')"},
		"is written s[0]":                              {s + "s.[0]"},
		"write length(s)":                              {s + "s.length"},
		"write print":                                  {`console.log("a")`},
		`the call is written write("a")`:               {`print_string "a"`},
		"is called decimal":                            {"str(1)", "string_of_int(1)"},
		"is called readline":                           {"input()"},
		`";" is missing at 1:15`:                       {`print("(* ;;") print("b")`},

		// An error on an earlier line is another mistake, and hides no hint.
		`";" is missing at 3:11`: {"let fun f() =\n  print(nothing);\n  print(1)\n  print(2) in f()"},

		"": {"1 2", `"open`, "[]", "[1, true]", "let x = 1 in x(true)", l + "match N with N => 0 end"},
	})
}

func TestHintsForADeletedToken(t *testing.T) {
	hinttest.Deletions(t, step, ";", "in", "then", "do", "done", "=>", "with", "end", "|", "and")
}

// BenchmarkMisspeltName is the time for a misspelt name after 50,000 lets, beside that for the right one.
func BenchmarkMisspeltName(b *testing.B) {
	lets := "let count = 1 in\n" + strings.Repeat("let x = 1 in\n", 50_000)
	for name, want := range map[string]string{"count": "^$", "coutn": `did you mean count\?`} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				assert.Regexp(b, want, steptest.Run(step, lets+name, "-o", os.DevNull).Stderr)
			}
		})
	}
}

func TestALongTypeKeepsItsShape(t *testing.T) {
	doubled := "let a = (1, true) in " + strings.Repeat("let a = (a, a) in ", 300)
	for program, want := range map[string]string{
		doubled + "1 + a":                     "(((..., ...), (..., ...)), ((..., ...), (..., ...)))",
		doubled + `1 + ([a], "", fn(n) => a)`: "(array((..., ...)), string, fn(int): (..., ...))",
		"1 + [[[[[1]]]]]":                     "array(array(array(array(array(int)))))",
	} {
		assert.Contains(t, steptest.Run(step, program).Stderr, "expected int but found "+want+"\n")
	}
}

func TestMisleadingIndentation(t *testing.T) {
	for program, want := range map[string]string{
		"let var f = fn() => () in\nf := fn() => print(1);\nf()":                                        `3:1: warning: this statement is inside the "fn" at 2:6`,
		"let type t = A in\nmatch A with\n| A =>\n  print(1);\nprint(2)\nend":                           `5:1: warning: this statement is inside the "match" at 2:1`,
		"let type t = A | B in\nmatch A with\n| A =>\n  print(1);\n| B =>\n  print(2);\nend;\nprint(3)": "",
	} {
		got := steptest.Run(step, program)
		assert.Zero(t, got.Status, program)
		assert.Contains(t, got.Stderr, want)
		assert.Equal(t, want == "", got.Stderr == "", program)
	}
}
