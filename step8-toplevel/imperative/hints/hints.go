// Package hints is the capstone's, and the mistakes that statements bring.
package hints

import (
	"strings"

	"example.com/vareffect/step8-toplevel/capstone/hint"
)

// NotUnit is the error for a statement that has a value.
const NotUnit = `^Type error: expected unit but found `

const (
	compared = NotUnit + `bool|^Type error: expected int.* but found (?:array|bool)`
	spelled  = "write the assignment out: $$"
)

// Language is the imperative stage's.
var Language = hint.Typed.Extend(hint.Language{
	Words:     strings.Fields("var while do done := ; [ ]"),
	Binders:   []string{"var"},
	Brackets:  map[string]string{"while": "do", "do": "done", "[": "]"},
	Functions: []string{"print", "array", "length"},
	Rules: []hint.Rule{
		hint.Missing(`xpected "(do)"`),

		// Assignments.
		hint.Repair(compared, "@ OPERAND =", "$1 :=", `"=" compares: to assign, write $$ ...`),
		hint.Repair(compared, "@ OPERAND <-", "$1 :=", "to assign, write $$ ..."),
		hint.Repair(hint.Syntax, "OPERAND +|-|*|% @ = GROUP", "$1 := $1 $2 $4", spelled),
		hint.Repair(hint.Syntax, "OPERAND @ /= GROUP", "$1 := $1 / $3", spelled),
		hint.Repair(hint.Syntax, "[[ OPERAND + @ + ]] SEPARATOR|)|done|in|else|END", "$1 := $1 + 1", spelled),
		hint.Repair(hint.Syntax, "[[ OPERAND -- ]] @ SEPARATOR|)|done|in|else|END", "$1 := $1 - 1", spelled),

		// Declarations.
		hint.Repair(`^Cannot assign`, "let SAME", "let var $2", "write $$"),
		hint.Repair(`^Cannot assign to (\S+):`, "fun NAME ( ... SAME ... ) ... = [[ ]]", "let var $0 = $0 in", "a parameter cannot change: copy it first, with $$"),
		hint.Repair(hint.Syntax, "let NAME @ := OR let NAME = ref @ OR @ var NAME =", "let var $2 =", "a var is declared as $$ ..."),
		hint.Repair(hint.Syntax, "let [[ mut|mutable @ NAME ]] =", "var $2", "a var is declared as let $$ = ..."),
		hint.Repair(hint.Syntax+"|"+NotUnit, "let|var NAME = EXPR [[ ; ]]", "in", `a let ends with "$$", not ";"`),
		hint.Repair(hint.Unbound, "END|;|in|do [[ @ NAME :=|= EXPR ; ]]", "let var $1 = $3 in", "declare it first: write $$"),

		// Statements.
		hint.Repair(hint.Syntax, "[[ ; ]] @ else", "", `a ";" ends the "if": leave it out`),
		hint.Repair(hint.Syntax, "then [[ EXPR ; ... ]] @ else", "($1; $3)", `a ";" ends the "if": put the branch in parentheses, as in $$`),
		hint.Repair(hint.Syntax, "[[ ; ]] @ END|in", "", `a ";" goes between statements: leave out the last`),
		hint.Repair(NotUnit, "END|;|in|do|(|= [[ @ NAME ( ... ) ; ]]", "let _ = $1($3) in", "to discard a value, write $$"),
		hint.Repair(hint.Syntax, "begin @ ... SEPARATOR", "($2)", "parentheses do the grouping: write $$"),
		hint.Repair(NotUnit, "rec fun [[ NAME ( ... ) ]] =", "$1($3): unit", "a recursive function's result is an int by default: write $$"),
		hint.Remark(hint.Syntax+"|"+NotUnit, "for @ OR @ for NAME OR for ( ... @", `this stage does not have "for", only "while"`),
		hint.Remark(NotUnit, "let|var NAME = @ EXPR ; OR let ( ... ) = @ EXPR ;", `a let ends with "in", not ";"`),
		hint.Remark(NotUnit, "then @", `an "if" without an "else" cannot give a value`),

		// Loops and arrays.
		hint.Repair(hint.NotInt, "while [[ @ EXPR ]] do", "$1 <> 0", "an int is not a condition: write $$"),
		hint.Repair(`^Unbound function|expected a function`, "@ NAME ( ... )", "$1[$3]", "an element is written $$"),
		hint.Repair(hint.Syntax, "OPERAND @ . (|[ ... )|]", "$1[$4]", "an element is written $$"),
		hint.Repair(hint.Syntax, "NAME [[ ]] @ ... ]", "[", `"$$" is missing`),
		hint.Repair(hint.Syntax, "OPERAND @ . length|len|size", "length($1)", "write $$"),
		hint.Repair(hint.Unbound, "@ len|size ( ... )", "length($3)", "write $$"),
		hint.Repair(hint.Unbound, "@ println|printf|print_int ( ... )", "print($3)", "write $$"),
		hint.Remark(hint.Unbound, "@ break|continue", `this stage does not have "$1"`),
		hint.Remark(`^Expected an expression`, "@ [", "an array literal belongs to a later stage: this one has only array(length, value)"),
	},
})
