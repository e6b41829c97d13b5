package main

import (
	"testing"

	"example.com/vareffect/step8-toplevel/capstone/hint/hinttest"
)

// The programs are model-written in other languages' habits, and their hints model-labelled.
// Those under "" have no true hint among the rules, so any that they got would be a guess.
func TestHintsForOtherLanguagesHabits(t *testing.T) {
	hinttest.Table(t, step, map[string][]string{
		`"type" belongs to a later stage`: {"let type t = A | B in 0"},
		`a let ends with "in", not ";"`: {
			"let n = 0; n = n + 1; n",
			"let i = 0; while (i < 3) { print(i); i++; }",
		},
		"a var is declared as let var r = ...":         {"let r = ref 0 in r := !r + 1; !r"},
		"a var is declared as let var steps = ...":     {"let mut steps = 0 in steps := steps + 1; steps"},
		"a var is declared as let var x = ...":         {"let mut x = 0; while x < 3 { x += 1; } x"},
		"declare it first: write let var total = 0 in": {"total := 0; total := total + 3; print(total)"},
		"functions are not values in this stage":       {"let f = fn(x) => x in f(1)"},
		`this stage does not have "for", only "while"`: {"for (let i = 0; i < 3; i++) { print(i); }"},
		"": {
			"var limit int = 10; print(limit)",
			"let var n = 0 in loop { n := n + 1; if n > 4 then break }",
			"let var x = 5 in when (x > 2) (print(x))",
			"let a = 1 in let b = 2 in print(a if a > b else b)",
			"let a = 5 in if a | 2 == 7 then print(a)",
			"let var x = 8 in x //= 2; x",
			"let var n = 3 in while (n-- > 0) { print(n) }",
			"let var x = 0 in x &^= 1",
			"let var n = 3 in while let Some(x) = n do print(x) done",
		},
	})
}
