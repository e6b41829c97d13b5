package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/capstone/hint/hinttest"
)

func TestHints(t *testing.T) {
	const (
		x   = "let var x = 0 in "
		a   = "let a = array(1, 0) in "
		pop = "let fun pop() = 1 in\n"
	)
	hinttest.Table(t, step, map[string][]string{
		// A token that was left out.
		`"in" is missing at 1:14`:   {"let var i = 0\nprint(i)"},
		`"in" is missing at 2:11`:   {"let fun f() =\n  print(1)\nprint(2)", "let fun f() =\n\t\tprint(1)\nprint(2)"},
		`"then" is missing at 2:10`: {"let t = 0 in let k = 0 in let fun node(k) = k in\nif t = -1 node(k) else 0"},
		`";" is missing at 2:9`:     {"while false do\nprint(1)\nif true then print(2)\ndone", "\nprint(1) print(2)", x + "\nx := (x) x := 2"},
		`";" is missing at 2:11`:    {"let fun f() =\n  print(1)\n  print(2) in\nf()"},
		`";" is missing at 1:48`:    {x + "while x < 2 do x := x + 1 done x"},
		`"do" is missing at 1:29`:   {x + "while x < 2 x := x + 1 done"},
		`"done" is missing at 1:43`: {x + "while x < 2 do x := x + 1"},
		`"done" is missing at 1:37`: {"let fun f() = while true do print(1) in 2"},
		`"done" is missing at 3:13`: {"while true do\n  while false do\n    print(1);\n  print(2)\ndone;\n0"},
		`")" is missing at 2:14`:    {x + "\nprint((x + 2);\nprint(3)"},
		`"(" is missing at 1:6`:     {"print 1 + 2)"},
		`"[" is missing at 1:25`:    {a + "a 0] := 1"},

		// Assignments.
		"to assign, write x := ...":    {x + "x = 1; x", x + "while x < 2 do x = x + 1 done", x + "x <- 1; x", x + "while x < 2 do x = 1; x = 2 done"},
		"to assign, write a[0] := ...": {a + "a[0] = 1; 2", a + "a[0] <- 1; 2"},
		"to assign, write a := ...":    {"let var a = array(1, 0) in a = a; 2"},
		": x := x + 1":                 {x + "x += 1", x + "x++", x + "while x < 2 do x += 1 done", x + "x += 1\nx += 2"},
		": x := x - 1":                 {x + "x--; x"},
		": x := x - 2":                 {x + "x -= 2", x + "x -= 2; x -= 3"},
		": x := x / 2":                 {x + "x /= 2"},
		": x := x % 2":                 {x + "x %= 2"},
		": x := x * (x + 1)":           {x + "x *= x + 1; x"},
		": a[0] := a[0] + 1":           {a + "a[0] += 1"},
		": x := x - a[0]":              {a + x + "x -= a[0]"},
		`inequality is written "<>"`:   {x + "if x /= 2 then print(x)"},
		`equality is written "="`:      {"if 1 == 1 then print(1)", x + "if x > 0 then x == 1\nelse false"},

		// Declarations.
		"write let var x at 1:1":          {"let x = 0 in x := 1", "let x = 0 in let y = (let x = 1 in x) in x := 1"},
		"with let var n = n in at 1:15":   {"let fun f(n) = n := 1 in 2"},
		"write let var y = 1 in":          {"y := 1; y", "y = 1; print(y)"},
		"declared as let var x = ...":     {"let x := 1 in x", "let mut x = 1 in x", "var x = 1 in x", "let x = ref 0 in x"},
		`write "=" in place of ":="`:      {"let var x := 1 in x"},
		`ends with "in", not ";" at 1:14`: {"let var x = 0; x", "let var x = 0;\nlet var y = 0;\nx"},
		`ends with "in", not ";" at 2:14`: {pop + "let x = pop();\nprint(x)"},
		"did you mean count?":             {"let var count = 1 in coutn := 1"},
		"did you mean print?":             {"pritn(1)"},
		"write f(n): unit at 1:13":        {"let rec fun f(n) = if n > 0 then f(n - 1) in 1"},
		"write a: array at 1:11":          {"let fun f(a) = a[0] in 1"},

		// Sequences.
		"as in (print(1); print(2)) at 2:14": {
			"while false do\nif true then print(1); print(2) else print(3)\ndone",
			"let fun f() =\nif true then print(1); print(2)\nelse print(3) in\nf()",
		},
		"as in (print(1); print(2))":        {"let fun f() = if true then print(1); print(2) else print(3) in f()", "if true then print(1); print(2) else print(3)"},
		`a ";" ends the "if": leave it out`: {"if true then print(1); else print(2)"},
		"leave out the last":                {"print(1);"},
		"write let _ = pop() in":            {pop + "pop(); 2", pop + "while true do\n  pop();\n  print(1)\ndone"},
		"cannot give a value":               {"if true then 1", pop + "if true then pop(); 2"},
		"write (print(1); print(2))":        {"if true then begin print(1); print(2) end"},
		"write then (":                      {"if (true) {\n  print(1)\n}"},
		"a call is written print(1 + 2)":    {"print 1 + 2"},

		// Loops and arrays.
		`write "do" in place of ":"`:     {"while true:\n  print(1)"},
		`write "do" in place of "{"`:     {"while (true) {\n  print(1)\n}"},
		`write "done" in place of "end"`: {x + "while x < 2 do x := x + 1 end"},
		`write "done" in place of "}"`:   {"while true do print(1) }"},
		"is written a[0]":                {a + "a(0)", a + "a.(0)", "let fun f(a: array) = a(0) in 1"},
		"write length(a)":                {a + "a.length", a + "len(a)"},
		"write x <> 0":                   {x + "while x do x := x - 1 done"},
		"are not values in this stage": {
			"let fun map(f, a: array) = f(a[0]) in 1", "let fun inc(x) = x + 1 in let fun twice(f) = 1 in twice(inc)",
		},
		"mutual recursion belongs to a later stage": {
			"let rec fun even(n): bool = n = 0 || odd(n - 1)\nand odd(n): bool = n <> 0 && even(n - 1) in even(2)",
			"let rec fun even(n) = odd(n) and fun odd(n) = even(n) in 1",
		},
		"a string belongs to a later stage": {`"text"`, `print("text")`},
		`not have "for", only "while"`:      {"for i = 1 to 2 do print(i) done"},
		`not have "break"`:                  {"while true do break done"},
		"only array(length, value)":         {"let a = [1, 2] in 0"},

		"": {"1; 2", "1 2", "y := 1", x + "x := true", x + "while true do x 2 done", "let fun f(n) = n[0] := n in 1"},
	})
}

func TestHintsForADeletedToken(t *testing.T) {
	hinttest.Deletions(t, step, ";", "in", "then", "do", "done")
}

func TestTryingAnEditPrintsAndRunsNothing(t *testing.T) {
	got := steptest.Run(step, "print(1); while true do print(2)\nprint(3) done", "-run", "-echo")
	assert.Equal(t, "[1] print(1); while true do print(2)\n[2] print(3) done\n", got.Stdout)
	assert.Contains(t, got.Stderr, `hint: ";" is missing at 1:33`)
	for _, flag := range []string{"-trace", "-explain"} {
		const start = "let x = 1 + 1 in let fun f() = x in print(f()); x "
		assert.Equal(t, steptest.Run(step, start+"$ 1", flag).Stdout, steptest.Run(step, start+"≠ 1", flag).Stdout)
	}
}

func TestMisleadingIndentation(t *testing.T) {
	const inside, outside = `: warning: this statement is inside the "if" at `, `: warning: this statement is outside the "if" at `
	for program, want := range map[string]string{
		"while c do\n  if c then\n    let t = 1 in\n    print(t); print(t);\n  print(2);\n  print(3)\ndone": "6:3" + inside + "3:3",
		"while c do\n\tif c then\n\t\tlet t = 1 in\n\t\tprint(t);\n\tprint(2)\ndone":                        "6:2" + inside + "3:2",
		"if c then let t = 1 in print(t);\nprint(2)":                                                        "3:1" + inside + "2:1",
		"if c then print(1)\nelse let t = 1 in print(t);\nlet u = 2 in u := u;\nprint(2)":                   "",
		"if c then print(1)\nelse let t = 1 in print(t);\nlet u = 2 in print(u)":                            "4:1" + inside + "2:1",
		"if c then (\n  print(1);\nprint(2))":                                                               "4:1" + inside + "2:1",
		"if c then\n  print(1);\n  print(2);\n  print(3)":                                                   "4:3" + outside + "2:1",
		"if c then print(0)\nelse if c then\n\tprint(1);\n\tprint(2)":                                       "5:2" + outside + "3:6",

		"if c then\n  (let t = 1 in\n  print(t));\nprint(2)":                "",
		"if c then\n  let t = 1 in\n  print(t);\n  print(2)":                "",
		"if c then (\n  print(1);\n);\nprint(2)":                            "",
		"while c do\n  if c then let t = 1 in print(t);\ndone":              "",
		"if c then print(0) else\nlet t = 1 in\nprint(t +\n  1);\nprint(2)": "",
		"if c then\nprint(1);\nprint(2)":                                    "",
		"print(0); if c then print(1);\n  print(2)":                         "",
		// How these look depends on the width of a tab.
		"    if c then\n      let t = 1 in print(t);\n\tprint(2)": "",
		"\tif c then\n\t\tlet t = 1 in print(t);\n    print(2)":   "",
	} {
		got := steptest.Run(step, "let c = false in\n"+program, "-run")
		// The one program that is refused gets its error alone.
		assert.Equal(t, strings.Contains(program, "u := u"), got.Status != 0, program)
		assert.Equal(t, min(1, len(want)), strings.Count(got.Stderr, "warning"), program)
		assert.Contains(t, got.Stderr, want, program)
	}
}
