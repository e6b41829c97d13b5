package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/vareffect/shared/steptest"
)

func TestHints(t *testing.T) {
	const x = "let var x = 0 in "
	for program, want := range map[string]string{
		x + "x = 1; x":                                   "write x := ...",
		x + "while x < 2 do x = x + 1 done":              "write x := ...",
		"let a = array(1, 0) in a[0] = 1; 2":             "write a[...] := ...",
		"let var a = array(1, 0) in a = a; 2":            "write a := ...",
		"let x = 0 in x := 1":                            "write let var x at 1:5",
		"let fun f(n) = n := 1 in 2":                     "let var n = n in",
		"y := 1":                                         "declare it first",
		"let var count = 1 in coutn := 1":                "did you mean count?",
		"let x := 1 in x":                                "let var x = ",
		"let var x := 1 in x":                            `with "="`,
		"let mut x = 1 in x":                             "let var x = ",
		"var x = 1 in x":                                 "let var x = ",
		x + "x += 1":                                     "x := x + 1",
		"let var x = 0; x":                               `ends with "in"`,
		x + "while x < 2 do x := x + 1":                  `ends with "done"`,
		"let fun f() = while true do print(1) in 2":      `ends with "done"`,
		x + "while x < 2 do x := x + 1 end":              loop,
		x + "while x < 2 x := x + 1 done":                loop,
		"for i = 1 to 2 do print(i) done":                loop,
		x + "while x < 2 do x := x + 1 done x":           `missing after "done"`,
		"print(1) print(2)":                              "missing before print",
		x + "x := x x := 2":                              "missing before x",
		"if true then print(1); else print(2)":           `a ";" ends the "if"`,
		"if true then 1":                                 `needs an "else"`,
		"print(1);":                                      "leave out the last",
		"let a = array(1, 0) in a.length":                "length(a)",
		"pritn(1)":                                       "did you mean print?",
		"let rec fun f(n) = if n > 0 then f(n - 1) in 1": "f(...): unit",
		"let fun f(a) = a[0] in 1":                       "a: array",
		"if 1 == 1 then print(1)":                        `"="`,
		"1; 2":                                           "",
		"(if true then print(1) 2)":                      "",
		x + "x := true":                                  "",
	} {
		got := steptest.Run(step, program)
		_, hint, _ := strings.Cut(got.Stderr, "^\nhint: ")
		assert.Equal(t, 1, got.Status, program)
		assert.Contains(t, hint, want, program)
		assert.Equal(t, want == "", hint == "", "%s\n%s", program, hint)
	}
}
