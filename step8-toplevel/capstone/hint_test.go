package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/capstone/hint/hinttest"
)

func TestHints(t *testing.T) {
	hinttest.Table(t, step, map[string][]string{
		`needs "rec": write let rec fun f at 1:1`: {
			"let fun f(n) = if n = 0 then 0 else f(n - 1) in f(3)",
			"let fun f(f) = let fun g() = f(1) in g() in 1",
			"let fun f(n) = n = 0 || f(n - 1) in 1", // and then it needs ": bool"
		},
		"declared as let fun f(x)": {
			"let f(x) = x in f(1)", "let f x = x in f 1", "fun f(x) = x in f(1)", "let y = 1 in fun f(x) = x",
			"let function f(x) = x in 1", "let fn f(x) = x in 1",
		},
		"declared as let fun f(x, y)":           {"let f x y = x in 1", "let f(x, y) = x in 1"},
		"let fun f(x: int): int = x + 1 in ...": {"def f(x): x", "def f(x):\n  x", "function f(x) { x }"},
		"declared as let rec fun f(x)":          {"let rec f x = x in 1"},
		"declared as let rec fun ...":           {"let fun rec f(x) = x in 1", "rec fun f(x) = x in 1"},
		"declared as let x = ...":               {"val x = 1", "int x = 1;", "let mut x = 1 in x"},
		"parameters are written f(x)":           {"let fun f x = x in 1"},
		"parameters are written f()":            {"let fun f = 1 in 1"},
		"write x: int":                          {"let fun f(int x) = x in 1"},
		`write "=" in place of "{"`:             {"let fun f(x) { x }"},
		`write "=" in place of "=>"`:            {"let fun f(x) => x in 1"},
		`type follows ":"`:                      {"let fun f(x) -> int = x in 1"},
		`write "=" in place of ":="`:            {"let x := 1 in x"},
		`write "=" in place of "=="`:            {"let x == 1 in x"},
		`write "in" in place of ";"`:            {"let x = 1; x"},
		"as in let rec fun f(x) = ...":          {"let rec f = 1 in 1"},
		"cannot be a name":                      {"let if = 1 in 2", "let fun = 1 in 2", "let rec = 1 in 2", "let fun not(x) = 1 in 2", "let fun f(in) = 1 in 2"},
		"ends with it":                          {"let x = 1 in", "let x = 1 in;; x"},

		"write b: bool at 1:14": {
			"let fun pick(b) = if b then 1 else 0 in 1", "let fun pick(b) = not b in 1", "let fun pick(b) = true && (b) in 1",
			"let fun pick(b) = b = true in 1", "let fun pick(b) = if true then b else false in 1",
			"let fun pick(b) = 1 in pick(true)", "let fun pick(b, n) = n + 1 in pick((1 + 1 < 2), 3)",
			"let fun pick(b) =\n  let fun g() = b || true in 1 in 1", "let fun pick(b, c) = b && c in 1",
		},
		"write c: bool at 1:14": {"let fun f(n, c) = n + 1 in f(2, 1 = 2)"},
		"write ev(n): bool at 1:13": {
			"let rec fun ev(n) = n = 0 || not ev(n - 1) in 1", "let rec fun ev(n) = n % 2 = 0 in 1",
			"let rec fun ev(n) = if n = 0 then true else ev(n - 1) in 1", "let rec fun ev(n) = if n > 0 then ev(n - 1) else true in 1",
			"let rec fun ev(n) = let m = n in (m = 0) in 1", "let rec fun ev(n) = if n = 0 then true else false in 1",
		},
		"write n <> 0":              {"let n = 1 in if n then 1 else 0", "let fun f(n) = if n then n - 1 else 0 in 1"},
		"write n % 2 <> 0":          {"let fun f(n) = if n % 2 then 1 else 0 in 1"},
		"write not (1 = 2)":         {"not 1 = 2", "not 1 = 2 && true", "if not 1 = 2 then 3 else 4"},
		"write not ((n+1) % 2 < 1)": {"let fun f(n) = not (n+1) % 2 < 1 in 1"},
		"write not (f(1, 2) = 0)":   {"let fun f(a, b) = a in (not f(1, 2) = 0)"},

		`written "="`: {
			"1 == 1", "1 === 1", "let x = 1 in if (x==1) then 1 else 2",
			"let rec fun ev(n) = if n == 0 then true else false in 1", // another mistake does not hide this one
		},
		`written "<>"`:      {"1 != 2", "1 !== 2", "1 /= 2", "1 ≠ 2", "if 1 != 2 then 1 else 2"},
		`written "<="`:      {"1 =< 2", "1 ≤ 2"},
		`written ">="`:      {"1 => 2", "let x = 1 in let b = x => 2 in b", "let fun f(x) = x in f(1) => 2"},
		"without a space":   {"1 < = 2"},
		`written "not"`:     {"!true", "true && !false"},
		`written "&&"`:      {"true and true", "true & true", "(true AND true)", "if true and true then 1 else 2", "let rec fun f(n): bool = n > 0 and f(n - 1) = true in 1"},
		`written "||"`:      {"true or true", "true | true", "true orelse true", "true OR true"},
		`written "%"`:       {"7 mod 2", "let mod = 2 in 7 mod mod"},
		`written "/"`:       {"7 div 2", "7 // 2"},
		`written "-"`:       {"7 − 2"},
		`written "*"`:       {"7 × 2"},
		"write 2 * (3 + 4)": {"2(3 + 4)"},
		"write x * (2)":     {"let x = 1 in x(2)"},
		"(* like this *)": {
			"1 // note", "1 # note", "# note\n1", "// note\n1", "1 /* note */", "/* note */ 1", "1 // a (* b", "1 # caf\xe9",
			"1 -- note", "1 -- this and that", "let x = 1 in -- x is one\nx",
		},
		"(* like this *) at 1:1": {"-- note\n1"},

		`write "else if"`:              {"if true then 1 elif false then 2 else 3"},
		`write "then" in place of ":"`: {"if true: 1"},
		`leave out the ":"`:            {"if true then 1 else: 2"},
		"write then (1)":               {"if (true) { 1 }"},
		"no braces: write (x)":         {"let fun f(x) = { x } in 1"},
		`leave out the "fi"`:           {"if true then 1 else 2 fi"},
		`leave out the "end"`:          {"let x = 1 in x end"},
		`leave out the "return"`:       {"let fun f(x) = return x in 1", "let fun f(x) = return (x) in 1"},
		"a call is written f(1)":       {"let fun f(x) = x in f 1"},
		"to call it, write f()":        {"let fun f() = 1 in f"},
		`"then" is missing at 1:8`:     {"if true 1 else 2"},
		`"else" is missing at 1:15`:    {"if true then 1", "if true then 1\n;; 2"},
		`"else" is missing at 1:35`:    {"if true then if true then 1 else 2;;"},
		`"in" is missing at 1:10`:      {"let x = 1;;", "let x = 1\nlet y = 2 in y"},
		`"in" is missing at 1:17`:      {"let fun f(x) = x\nf(1)"},
		`"fun" is missing at 1:8`:      {"let rec f(x) = x in 1"},
		`"=" is missing at 1:13`:       {"let fun f(x) x in 1"},
		`"," is missing at 1:12`:       {"let fun f(x y) = x in 1"},
		`")" is missing at 1:3`:        {"(1"},

		"functions are not values in this stage": {
			"let g = fun x -> x in 1", "let g = x => x in 1", "let g = (x, y) => x in 1", "let g = (x) => x in 1", `let g = \x -> x in 1`,
			"let g = lambda x: x in 1", "let fun f(x) = x in f", "let fun f(x) = x in f(f)", "let fun f(x) = x(2) in 1",
		},
		"no power or xor operator":         {"2 ** 3", "2 ^ 3"},
		"every number is an int":           {"1.5"},
		"cannot change in this stage":      {"let x = 1 in x := 2", "let x = 1 in x += 2"},
		"then ... else ...":                {"true ? 1 : 2"},
		`has an "else" in this stage`:      {"let x = if true then 1 in x"},
		"only recursive functions":         {"while true do 1", "for i = 1 to 2"},
		`only ";;" ends a program`:         {"1 + 2;"},
		`"print" belongs to a later stage`: {"print(1)"},
		`"var" belongs to a later stage`:   {"var x = 1", "let var x = 1 in x", "let var i = 0 in\ni := i + 1; i"},

		"did you mean count?": {
			"let count = 1 in coutn", "let count = 1 in Count", "let count = 1 in cont", "let count = 1 in counts",
			"let fun count(x) = x in coutn(1)", "let rec fun count(x) = coumt(x) in 1", "let fun f(count) = (coutn) in 1",
			"let count: int = 1 in coutn", "let mount = 1 in let count = 2 in fount", "let count = 1 in let counter = 2 in countt",
			"let count = 1 in\n(* let coutn = 2 in *)\nlet x = coutn in\nx", "let count = 1 in coutn + coutn",
			"let count = 1 in let county = true in countt + 1",
		},
		"did you mean größe?": {"let größe = 1 in gröse"},
		"did you mean true?":  {"True", "TRUE", "ture"},
		"did you mean false?": {"1 = 1 && False", "flase"},
		"did you mean not?":   {"Not true", "NOT(true)"},
		"did you mean let?":   {"Let x = 1 in x", "lett fun f(x) = x in 1"},
		"did you mean fun?":   {"let rec fn f(x) = x in 1"},
		"did you mean if?":    {"IF true then 1 else 2"},
		"did you mean then?":  {"if true thne 1 else 2"},
		"did you mean else?":  {"if true then 1 esle 2"},
		"did you mean in?":    {"let x = 1 IN x"},
		`needs its own "*)"`:  {"1 (* a (* b *)"},
	})
}

func TestHintsForADeletedToken(t *testing.T) {
	hinttest.Deletions(t, step, "in", "then", "else")
}

func TestNoHintWhereNothingIsLikely(t *testing.T) {
	for _, program := range []string{
		"1 +", "1 2", "1 $ 2", ")", "5!", "1 (* a", "1 < 2 < 3", "99999999999", "if true $ 1",
		"let x = 1, 2)", "let x = 1 2 in x", "if true 1 then 2 else 3", "let def = 1 in def f(1)", "let fun f(x: float) = x in 1",
		// Names that are not near.
		"let x = 1 in y", "let x1 = 1 in x2", "let count = 1 in total", "value", "end", "1 + and", "let x = x in x",
		// Names that are near, but not in scope there.
		"(let count = 1 in count) + coutn", "let count = coutn in 1", "let x = coutn in let count = 1 in x",
		"let x = let count = 1 in count in coutn", "let fun f(count) = count in coutn",
		"let fun f(a, b) = a in f(let count = 1 in count, coutn)", "let fun count(x) = coutn(x) in 1",
		"if true then let count = 1 in count else coutn", "if let count = true in count then coutn else 1",
		"let fun count(x) = x in coutn", "let count = 1 in coutn(1)", "let count = 1 in 1;; coutn",
		"(* let count = 1 in *) coutn", "(let fun f(x) = x in 1) + f(1)", "(let fun f(x) = x in 1) + f", "(let x = 1 in x) + x(2)",
		// Type errors that no annotation or parenthesis mends.
		"1 + true", "not 1", "not 1 && 1 = 2", "(not 1) = true", "let fun f(b: int) = not b in 1",
		"let fun f(n, c) = n + 1 in f(f(1, 2), 1 = 2)", "let fun f(n) = n + 1 in f(true)", "let fun f(n) = n = 0 in f(true)",
		"let fun f(n) = 1 in f(true + 1)", "let fun f(n) = 1 in f(1 + true)", "let fun f(b) = let b = 1 in not b in 1",
		"let fun f(b) = let b = true + 1 in 1 in 1", "let fun f(b) = let fun b() = 1 in not b() in 1",
		"let rec fun f(n): int = n = 0 in 1", "let rec fun f(n) = 1 in not f(1)", "let rec fun f(n) = true + 1 in 1",
		"let rec fun f(n) = if n = 0 then 0 else false in 1", "let rec fun f(n) = if n = 0 then true else f(n - 1) + 1 in 1",
		"let fun f(n) =\n  not n ||\n  n + 1 > 0 in 1",
		"let fun f(x) = x in f(1, 2)", "let fun f(b) = let b: int = true in 1 in 1", "let rec fun f(n) = let m: int = true in m in 1",
	} {
		assert.Empty(t, hinttest.For(t, step, program), program)
	}
}

func TestHintWaitsForNoInput(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let count = 1 in"},
		{Line: "let x = coutn in (* open", Prints: "<stdin>:2:9: Unbound variable coutn\n  let x = coutn in (* open\n          ^\nhint: did you mean count?\n"},
	})
}

func TestHintInALaterProgram(t *testing.T) {
	got := steptest.Run(step, "let b = 1 in b;;\n2;; let fun f(b) =\n\nnot b in 1;; 3", "-run")
	require.Equal(t, "1\n2\n", got.Stdout)
	require.Contains(t, got.Stderr, "write b: bool at 2:15\n")
}

// A file is read a second time for its hint, where standard input is copied.
func TestHintFromAFile(t *testing.T) {
	program := "let b = 1 in b;;\n2;; let fun f(b) =\n\nnot b in 1;; 3"
	file := filepath.Join(t.TempDir(), "in.let")
	for _, text := range []string{
		program,
		"\ufeff" + strings.ReplaceAll(program, "\n", "\r\n"),
		"\xfe\xff" + strings.Join(strings.Split(" "+program, ""), "\x00")[1:], // UTF-16
	} {
		require.NoError(t, os.WriteFile(file, []byte(text), 0o666))
		require.Contains(t, steptest.Run(step, "", file).Stderr, "write b: bool at 2:15\n")
	}
}

// An emptier empties a file whenever it is written to.
type emptier string

func (file emptier) Write(p []byte) (int, error) { return len(p), os.Truncate(string(file), 0) }

func TestErrorOutlivesItsFile(t *testing.T) {
	file := filepath.Join(t.TempDir(), "in.let")
	require.NoError(t, os.WriteFile(file, []byte("let count = 1 in\ncoutn\n"), 0o666))
	var stderr strings.Builder
	require.Equal(t, 1, driver.Run(step, []string{"-echo", file}, strings.NewReader(""), emptier(file), &stderr))
	require.Equal(t, file+":2:1: Unbound variable coutn\n  coutn\n  ^\n", stderr.String())
}

func TestHintFarFromTheDeclaration(t *testing.T) {
	program := "let count = 1 in\n" + strings.Repeat("let x = (let coutnn = 1 in 2) in\n", 2000) + "coutn" + strings.Repeat(" + 1", 2000)
	require.Equal(t, "did you mean count?", hinttest.For(t, step, program))
}

// Whatever a let is bound to, the names around it outlast it and those inside do not.
func TestHintsFollowTheScopeOfRandomPrograms(t *testing.T) {
	const outer, stranger = "let count = 1 in\n", "let fun other() = let coutnn = 1 in 2 in\n"
	for p := range oracle.Programs(oracle.Typed, 100) {
		text := strings.TrimSuffix(strings.TrimSpace(p.Text), ";;")
		require.Equal(t, "did you mean count?", hinttest.For(t, step, outer+stranger+"let y = "+text+"\nin coutn"), text)
		require.Empty(t, hinttest.For(t, step, "let y = "+outer+text+"\nin coutn"), text)
	}
}

// BenchmarkHint is the time for a mistake at the end of a large program.
func BenchmarkHint(b *testing.B) {
	program := strings.TrimSuffix(strings.TrimSpace(oracle.Workload("chain", 10_000)), ";;") + " == 1"
	for b.Loop() {
		require.Contains(b, steptest.Run(step, program, "-o", os.DevNull).Stderr, "hint: ")
	}
}
