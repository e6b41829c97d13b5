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
	declared = "a var is declared as $$ ..."
	spelled  = "write the assignment out: $$"
	loop     = `a loop is while ... do ... done: write "$$"`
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
		hint.Repair(hint.Syntax, "OPERAND @ += GROUP", "$1 := $1 + $3", spelled),
		hint.Repair(hint.Syntax, "OPERAND @ -= GROUP", "$1 := $1 - $3", spelled),
		hint.Repair(hint.Syntax, "OPERAND @ *= GROUP", "$1 := $1 * $3", spelled),
		hint.Repair(hint.Syntax, "OPERAND @ /= GROUP", "$1 := $1 / $3", spelled),
		hint.Repair(hint.Syntax, "OPERAND @ %= GROUP", "$1 := $1 % $3", spelled),
		hint.Repair(hint.Syntax, "OPERAND @ ++", "$1 := $1 + 1", spelled),
		hint.Repair(hint.Syntax, "[[ OPERAND -- ]] @ ;|)|done|in|else|END", "$1 := $1 - 1", spelled),
		hint.Repair(hint.Syntax, "@ ++ OPERAND", "$2 := $2 + 1", spelled),

		// Declarations.
		hint.Repair(`^Cannot assign`, "let SAME", "let var $2", "write $$"),
		hint.Repair(`^Cannot assign to (\S+):`, "fun NAME ( ... SAME ... ) ... = [[ ]]", "let var $0 = $0 in", "a parameter cannot change: copy it first, with $$"),
		hint.Repair(hint.Syntax, "let NAME @ :=", "let var $2 =", declared),
		hint.Repair(hint.Syntax, "let var NAME [[ @ :=|== ]]", "=", `a var gets its first value with "$$"`),
		hint.Repair(hint.Syntax, "let NAME [[ @ == ]]", "=", `a let is written with "$$"`),
		hint.Repair(hint.Syntax, "let mut|mutable @ NAME =", "let var $3 =", declared),
		hint.Repair(hint.Syntax, "let NAME = ref @", "let var $2 =", declared),
		hint.Repair(hint.Syntax, "@ var NAME =", "let var $2 =", declared),
		hint.Repair(hint.Syntax, "int|bool @ NAME =", "let var $2 =", declared),
		hint.Repair(hint.Syntax, "const|val @ NAME =", "let $2 =", "a variable is declared as $$ ..."),
		hint.Repair(hint.Syntax+"|"+NotUnit+"|"+hint.Unbound, "let|var NAME = EXPR [[ ; ]]", "in", `a let ends with "$$", not ";"`),
		hint.Repair(hint.Unbound, "@ NAME :=|= EXPR ;", "let var $1 = $3 in", "declare it first: write $$"),

		// Sequences.
		hint.Repair(hint.Syntax, "[[ ; ]] @ else", "", `a ";" ends the "if": leave it out`),
		hint.Repair(hint.Syntax, "then [[ EXPR ; ... ]] @ else", "($1; $3)", `a ";" ends the "if": put the branch in parentheses, as in $$`),
		hint.Repair(hint.Syntax, "[[ ; ]] @ END|in", "", `a ";" goes between statements: leave out the last`),
		hint.Repair(NotUnit, "END|;|in|do|(|= [[ @ NAME ( ... ) ; ]]", "let _ = $1($3) in", "to discard a value, write $$"),
		hint.Repair(hint.Syntax, "begin @ ... end", "($2)", "parentheses do the grouping: write $$"),
		hint.Repair(NotUnit, "rec fun [[ NAME ( ... ) ]] =", "$1($3): unit", "a recursive function's result is an int by default: write $$"),
		hint.Remark(NotUnit, "then @", `an "if" without an "else" cannot give a value`),

		// Loops and arrays.
		hint.Repair(`^Expected "do"`, "@ :|{|then", "do", loop),
		hint.Repair(`xpected "done"`, "@ od|end|endwhile|wend|}", "done", loop),
		hint.Repair(hint.NotInt, "while [[ @ EXPR ]] do", "$1 <> 0", "an int is not a condition: write $$"),
		hint.Repair(`^Unbound function`, "@ NAME ( ... )", "$1[$3]", "an array's element is written $$"),
		hint.Repair(hint.Syntax, "OPERAND @ . ( ... )", "$1[$4]", "an array's element is written $$"),
		hint.Repair(hint.Syntax, "NAME [[ ]] @ ... ]", "[", `"$$" is missing`),
		hint.Repair(hint.Syntax, "OPERAND @ . length|len|size", "length($1)", "write $$"),
		hint.Repair(hint.Unbound, "@ len|size ( ... )", "length($3)", "write $$"),
		hint.Repair(hint.Unbound, "@ println|printf|print_int ( ... )", "print($3)", "write $$"),
		hint.Remark(hint.Syntax, "for @ NAME", `this stage does not have "for", only "while"`),
		hint.Remark(hint.Unbound, "@ break|continue", `this stage does not have "$1"`),
		hint.Remark(`^Expected an expression`, "@ [", "this stage does not have array literals, only array(length, value)"),
	},
})
