// Package hints is the imperative stage's, and the mistakes that closures, data and strings bring.
package hints

import (
	"slices"
	"strings"

	"example.com/vareffect/step8-toplevel/capstone/hint"
	imperative "example.com/vareffect/step8-toplevel/imperative/hints"
)

// Language is that of the functional stage.
var Language = imperative.Language.Extend(hint.Language{
	Words:     strings.Fields(`fn and type match with end => | ^ "`),
	Binders:   []string{"type"},
	Brackets:  map[string]string{"match": "with", "with": "end"},
	Functions: []string{"write", "read", "readline", "decimal", "substring"},
	Rules:     slices.Concat(functions, annotations(), data, text, renamed()),
})

const (
	syntax    = hint.Syntax
	notCalled = `^Type error: expected a function`
	notString = `^Type error: expected string but found int`
	isString  = `^Type error: expected int but found string`
	tuple     = "a tuple's parts have no numbers: let (a, b) = ... in names them"
	closure   = "a function value is written $$ ..."
	aType     = "the type is written $$"
	parameter = "a parameter is an int by default: write $$"
	fields    = "fields are written $$"
	arms      = `a match is match ... with A => ... | B => ... end: write "$$"`
)

var functions = []hint.Rule{
	hint.Missing(`xpected "(then|do|with|=>)"`),
	hint.Repair(syntax, `@ fun|\ NAMES ->|=>`, "fn($2) =>", closure),
	hint.Repair(syntax, "@ fun ( ... ) ->|=>", "fn($3) =>", closure),
	hint.Repair(syntax, "fn @ NAMES ->|=>", "fn($2) =>", closure),
	hint.Repair(syntax, "lambda @ ... :", "fn($2) =>", closure),
	hint.Repair(syntax, "function|func|fn ( ... ) @ { ... }", "fn($3) => ($6)", "a function value is written $$"),
	hint.Repair(syntax, "function|func ( ... ) @ {", "fn($3) => (", closure),
	hint.Repair(`xpected "=>"`, "@ ->|=|:", "=>", `the arrow is written "$$"`),
	hint.Repair(`^Expected an? `, "fn ( ... ) [[ : ]] @", "=>", `the arrow is written "$$"`),
	hint.Repair(syntax, "=|(|,|:=|=>|in|[|END [[ NAME @ => ]]", "fn($1) =>", closure),
	hint.Repair(syntax, "=|(|,|:=|=>|in|[|END [[ ( ... ) @ => ]]", "fn($2) =>", closure),
	hint.Repair(syntax, "fun NAME ( ... ) [[ @ =>|->|{ ]]", "=", `a function's body follows "$$"`),
	hint.Repair(syntax, "let rec @ NAME = fn ( ... ) =>", "let rec fun $3($7) =", "a recursive function is declared as $$ ..."),
	hint.Repair(syntax, "[[ let fun ]] ... @ and", "let rec fun", `functions that are joined by "and" need "rec": write $$`),
	hint.Repair(syntax, "and [[ @ fun ]]", "", `leave out the "fun" after "and"`),
	hint.Repair(syntax, "[[ @ and ]] NAME =", "in let", `only functions and types are joined by "and": write "$$"`),
	hint.Spelt("and", "conjunction", "&&"),
	hint.Repair(syntax, "[[ and ]] ... @", "&&", `conjunction is written "$$"`),
	hint.Spelt("=>", "greater or equal", ">="),
	hint.Repair(syntax, "[[ ]] @ NAME ( ... ) =|:", "and", `"$$" is missing`),
	hint.Repair(syntax, ": [[ NAME @ -> NAME ]]", "fn($1): $3", aType),
	hint.Repair(`xpected "=>"`, "NAME @ NAMES", "$1($2)", fields),
	hint.Repair(syntax, "NAME @ NAMES", "$1($2)", "a call is written $$"),
	hint.Repair(`^Expected ":"`, "[[ fn ( ... ) ]] @", "fn($3): int", "a function's type ends with that of its result, as in $$"),
	hint.Repair(`is built in`, "@ NAME", "fn(x) => $1(x)", "a function value can call it: write $$"),
	hint.Repair(notCalled, "@ NAME ( ... )", "$1[$3]", "an element is written $$"),
	hint.Repair(notCalled, "@ NUMBER ( ... )", "$1 * ($3)", "to multiply, write $$"),
}

// annotations tries types on what is an int only by default. An error that
// wants "a function" does not say which, so the commonest are tried.
func annotations() []hint.Rule {
	const named = "(|, [[ SAME ]] ,|)"
	rules := []hint.Rule{
		hint.Repair(hint.NotInt, named, "$1: $0", parameter),
		hint.Repair(hint.NotInt, "fn ( ... [[ NAME ]] ,|)", "$1: $0", parameter),
		hint.Repair(hint.NotInt, "and NAME ( ... [[ NAME ]] ,|)", "$1: $0", parameter),
		hint.Repair(hint.NotInt, "and [[ NAME ( ... ) ]] =", "$1($3): $0", "a recursive function's result is an int by default: write $$"),
		hint.Repair(`^Type error: expected an array or a string but found int`, named, "$1: array", "a parameter is an int by default: make it a string, or an array as in $$"),
	}
	for _, likely := range []string{
		"array", "string", "(int, int)", "fn(int): int", "fn(int): bool", "fn(int): unit", "fn(int, int): int", "fn(int, int): bool", "fn(): int", "fn(): unit",
	} {
		rules = append(rules, hint.Repair(`^Type error: expected an? .* but found int`, named, "$1: "+likely, "a parameter is an int by default: give its type, as in $$"))
	}
	return rules
}

var data = []hint.Rule{
	hint.Repair(syntax, "@ type NAME", "let type $2", "a type is declared as $$"),
	hint.Repair(syntax, "NAME @ of NAME * NAME * NAME", "$1($3, $5, $7)", fields),
	hint.Repair(syntax, "NAME @ of NAME * NAME", "$1($3, $5)", fields),
	hint.Repair(syntax, "NAME @ of NAME", "$1($3)", fields),
	hint.Repair(syntax, ": [[ NAME @ * NAME ]]", "($1, $3)", aType),
	hint.Repair(syntax, "NAME @ array", "array($1)", aType),
	hint.Repair(syntax, "NAME @ [ ]", "array($1)", aType),
	hint.Repair(syntax, "let [[ NAME @ , ... ]] =", "($1, $3)", "a tuple's parts are named as in let $$ = ..."),
	hint.Repair(syntax, "type ... [[ @ , ]]", "|", `cases are separated by "$$"`),
	hint.Repair(`^Constructor \S+ has fields`, "@ NAME NAMES", "$1($2)", fields),
	hint.Repair(imperative.NotUnit, "[ ... [[ ; ]]", ",", `elements are separated by "$$", not ";"`),

	hint.Repair(`xpected "with"`, "@ :|{|of", "with", arms),
	hint.Repair(syntax, "case @ OPERAND :", "$2 =>", "an arm is written $$ ..."),
	hint.Repair(syntax, "@ case OPERAND :", "| $2 =>", "an arm is written $$ ..."),
	hint.Repair(`xpected "end"`, "@ ,", "|", arms),
	hint.Repair(`xpected "end"`, "@ }", "end", arms),
	hint.Repair(`xpected "done"`, "@ od|end|}", "done", `a loop ends with "$$"`),
	hint.Repair(syntax, "begin @ ... end", "($2)", "parentheses do the grouping: write $$"),
	hint.Repair(syntax, "[[ ]] @ OPERAND =>", "|", `"$$" is missing`),
	hint.Repair(`^Expected "in"`, "type ... [[ ]] @ NAME", "|", `"$$" is missing`),
	hint.Repair(syntax, "[[ ]] @ NAME =", "and", `"$$" is missing`),
	hint.Repair(`^Expected a name`, "[[ NAME ( @ ) ]] =>", "$1", "a constructor without fields is written $$"),
	hint.Repair(syntax, "NAME [[ ]] ( @ )", "=>", `"$$" is missing`),
	hint.Repair(`xpected "=>"`, "NAME [[ ]] ( ... ) @", "=>", `"$$" is missing`),
	hint.Spelt("|", "disjunction", "||"),
	hint.Repair(syntax, "@ end", "", `only a match has an "end": leave it out`),

	hint.Remark(`^Expected a name`, "@ NUMBER|true|false|(|[", "a pattern is a constructor with names for its fields, or _"),
	hint.Remark(syntax, "NAME ( ... NAME @ ( ... ) ... ) =>|->", "patterns do not nest"),
	hint.Remark(`xpected "=>"`, "@ when|if", "an arm cannot have a guard"),
	hint.Remark(`xpected "=>"`, "NAME @ |", "an arm has one pattern"),
	hint.Remark(syntax, "@ ::", `there are no built-in lists: "let type" can declare them`),
	hint.Remark(`^Expected (a type|a name)`, "@ '", "there are no type variables"),
	hint.Remark(hint.Unbound, "@ fst|snd", tuple),
	hint.Remark(`^Type error: expected an array or a string but found \(`, "@", tuple),
	hint.Remark(syntax, "[ @ |", "an array literal has plain brackets and commas, as in [1, 2]"),
	hint.Remark(hint.Unbound, "@ null|nil|undefined|None", `there is no $1, unless a "let type" declares it`),
}

var text = []hint.Rule{
	hint.Repair(isString, `@ NAME|" +`, "$1 ^", "to join strings, write $$ ..."),
	hint.Remark(isString, `@ NAME|" +`, `"+" is for ints, and "^" for strings`),
	hint.Remark(notString, "@ NAME|NUMBER ^ NUMBER", `"^" joins strings: there is no power operator`),
	hint.Repair(notString, "@ OPERAND", "decimal($1)", "to make a string of it, write $$"),
	hint.Repair(notString, "@ EXPR", "decimal($1)", "to make a string of it, write $$"),
	hint.Repair(`^Unbound type`, "@ str|String", "string", aType),
	hint.Repair(syntax, "OPERAND @ . [ ... ]", "$1[$4]", "a byte of a string is written $$"),
	hint.Repair(syntax, "console @ . log", "print", "write $$"),
	hint.Repair(syntax, "String|Array @ . length", "length", "write $$"),
	hint.Remark(syntax, "@ '|`", "a character is an int, such as 48 for the digit 0, and a string stands between double quotes"),
}

// renamed has other languages' names for the built-ins.
func renamed() (rules []hint.Rule) {
	for _, names := range []string{
		"print_endline print", "print_string write", "str|string_of_int|String decimal", "read_int read", "input|read_line readline",
	} {
		theirs, ours, _ := strings.Cut(names, " ")
		rules = append(rules,
			hint.Repair(hint.Unbound, "@ "+theirs, ours, "that function is called $$"),
			hint.Repair(syntax, theirs+" @ EXPR", ours+"($2)", "the call is written $$"))
	}
	return rules
}
