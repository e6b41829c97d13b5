package main

import (
	"fmt"
	"strings"

	"example.com/vareffect/step8-toplevel/capstone/hint"
)

// Kinds of error.
const (
	syntax       = `^(Expected|Unclosed) `
	afterOperand = `^(Expected (an operator|")|Unclosed )`
	notUnit      = `^Type error: expected unit but found `
)

// hints is the capstone's, and the mistakes that statements bring.
var hints = lastResort(hint.Typed.Extend(hint.Language{
	Words:     strings.Fields("var while do done := ; [ ]"),
	Binders:   []string{"var"},
	Brackets:  map[string]string{"while": "do", "do": "done", "[": "]"},
	Functions: []string{"print", "array", "length"},
	Rules: []hint.Rule{
		{Error: notUnit + "bool", Near: "@ NAME =", Hint: hint.Say(`"=" compares: to assign, write $0 := ...`)},
		{Error: notUnit + "bool", Near: "@ NAME [ ... ] =", Hint: hint.Say(`"=" compares: to assign, write $0[...] := ...`)},
		{Error: `^Type error: expected int or bool but found array`, Near: ";|in|do|then @ NAME =", Hint: hint.Say(`"=" compares: to assign, write $0 := ...`)},
		{Error: notUnit, Near: "let|var NAME = @ NAME|NUMBER|true|false ;", Hint: hint.Say(`a let ends with "in", not ";"`)},
		{Error: `^Cannot assign`, Hint: missingVar},
		{Error: syntax, Near: "let NAME @ :=", Hint: hint.Say("a var is declared as let var $-1 = ... in ...")},
		{Error: syntax, Near: "let var NAME @ :=", Hint: hint.Say(`a var gets its first value with "="`)},
		{Error: syntax, Near: "let mut|mutable|ref @ NAME", Hint: hint.Say("a var is declared as let var $0 = ... in ...")},
		{Error: syntax, Near: "@ var NAME", Hint: hint.Say("a var is declared as let var $1 = ... in ...")},
		{Error: syntax, Near: "NAME @ +=|-=|*=|++", Hint: hint.Say("write the assignment out, as in $-1 := $-1 + 1")},
		{Error: `^Expected an expression`, Near: "; @ else", Hint: hint.Say(`a ";" ends the "if": leave it out, or put the branch in parentheses`)},
		{Error: `^Expected an expression`, Near: "; @ END|in", Hint: hint.Say(`a ";" goes between statements: leave out the last`)},
		{Error: `^Expected "do"`, Near: "@ :|{|then|NAME|if|let|while", Hint: hint.Say(loop)},
		{Error: `^Expected "done"`, Near: "@ od|end|endwhile|wend|}", Hint: hint.Say(loop)},
		{Error: `^Unclosed "do"`, Hint: hint.Say(`a loop ends with "done"; if there are several, each needs its own`)},
		{Error: syntax, Near: "for @ NAME", Hint: hint.Say(loop)},
		{Error: afterOperand, Near: "NAME @ . length|len|size", Hint: hint.Say("write length($-1)")},
		{Error: afterOperand, Near: "NUMBER|)|]|done @ NAME :=|(|[", Hint: hint.Say(`a ";" is missing before $0`)},
		{Error: afterOperand, Near: "NAME @ NAME :=", Hint: hint.Say(`a ";" is missing before $0`)},
		{Error: afterOperand, Near: "done @ NAME|NUMBER|let|if|while", Hint: hint.Say(`a ";" is missing after "done"`)},
	},
}))

// lastResort adds the rules that come after the capstone's, whose guesses are likelier.
func lastResort(l hint.Language) hint.Language {
	l.Rules = append(l.Rules,
		hint.Rule{Error: `^Unbound variable`, Near: "@ NAME :=", Hint: hint.Say("declare it first, with let var $0 = ... in")},
		hint.Rule{Error: notUnit, Near: "then @ NAME|NUMBER|true|false", Hint: hint.Say(`an "if" that gives a value needs an "else"`)},
	)
	return l
}

const loop = "a loop is written while ... do ... done"

func missingVar(m *hint.Mistake) string {
	switch b := m.Variable(m.Token(0).Text()); {
	case b == nil:
		return ""
	case b.Parameter:
		return fmt.Sprintf("a parameter cannot change: copy it first, with let var %s = %[1]s in", b.Name)
	default:
		return fmt.Sprintf("write let var %s at %s", b.Name, b.Name.Position())
	}
}
