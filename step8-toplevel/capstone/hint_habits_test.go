package main

import (
	"testing"

	"example.com/vareffect/step8-toplevel/capstone/hint/hinttest"
)

// The programs are model-written in other languages' habits, and their hints model-labelled.
// Those under "" have no true hint among the rules, so any that they got would be a guess.
func TestHintsForOtherLanguagesHabits(t *testing.T) {
	hinttest.Table(t, step, map[string][]string{
		`"array" belongs to a later stage`: {"let a = array(3, 0) in a[0]"},
		`"match" belongs to a later stage`: {"let x = 1 in match x with _ => 1 end"},
		`"var" belongs to a later stage`:   {"let var i = 0 in i := i + 1; i"},
		"a function is declared as in let fun f(x: int): int = x + 1 in ...": {
			"fun gcd(a, b) = if b = 0 then a else gcd(b, a mod b);",
			"fn main() { let x = 5; }",
		},
		`division is written "/"`: {
			"let n = 9 in let half = n // 2 in half == 4",
			"let x = 7 in let y = 2 in let q = x // y in abs(q)",
			"let x = 7 in let y = 2 in let q = x // y in q.real",
		},
		`negation is written "not"`:                                {"let busy = false in if !busy then 1 else 2 // only when idle"},
		`the remainder is written "%"`:                             {"let fun odd(n) = n mod 2 = 1 in odd(7)"},
		"the type is written int":                                  {"let big: i64 = 1_000_000 in big / 10"},
		"there are no braces: write then (a)":                      {"let fun bigger(a, b) = if a > b { a } else { b } in bigger(3, 8)"},
		`there is no "?": a choice is an if ... then ... else ...`: {"let age = 17 in age >= 18 ? 1 : 0"},
		"this stage does not have loops, only recursive functions": {"let x = 1 in while x < 2 do x done"},
		`write "else if"`:                                          {"let fun sign(n) = if n > 0 then 1 elif n < 0 then -1 else 0 in sign(4)"},
		"": {
			"let width = 3 and height = 4 in width * height",
			"let flags = 1 << 4 in flags + 1",
			"let a = 1 in let b = 2 in a ++ b",
			"let n = 4 in let m = n if n == 2 + 2 else 0 in m",
			"let a = 5 in a & 1",
			"x := 5",
			"let final x = 5 in",
		},
	})
}
