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
	Rules:     slices.Concat(types, functions, annotations(), data, renamed()),
})

const (
	syntax    = hint.Syntax
	notString = `^Type error: expected string but found int`
	closure   = "a function value is written $$ ..."
	tuple     = "a tuple's parts have no numbers: let (a, b) = ... in names them"
	aType     = "the type is written $$"
	fields    = "fields are written $$"
)

// Types come first: almost any names in a declaration can be made to parse as constructors.
var types = []hint.Rule{
	hint.Remark(syntax, "type NAME = @ (|[|fn OR type NAME = int|bool|string @ NAME|*|->|[", "there are no aliases: a type is declared by its constructors"),
	hint.Remark(`^Type error`, "type NAME = [[ int|bool|string ]] in", "there are no aliases: the type has a constructor named $1"),
	hint.Remark(syntax, `=|(|,|struct @ { NAME|" :|=|int`, "there are no records or dictionaries: a tuple or a constructor holds several values"),
	hint.Remark(syntax, "data|datatype|enum|struct|class @ NAME OR @ type NAME", "a type is declared as in let type t = A | B(int) in ..."),
	hint.Repair(syntax, "NAME @ of NAME * NAME", "$1($3, $5)", fields),
	hint.Repair(syntax, "NAME @ of NAME", "$1($3)", fields),
	hint.Repair(syntax, "type EXPR | [[ NAME @ NAMES ]] OR type NAME = [[ NAME @ NAMES ]]", "$1($2)", fields),
	hint.Remark(`^Expected "in"`, "type ... NAME @ of|int|bool|string|integer|float|double|char", "fields stand in parentheses, as in Node(int, bool)"),
	hint.Repair(syntax, "type ... NAME ( ... [[ @ * ]]", ",", `fields are separated by "$$"`),
	hint.Repair(syntax, ": [[ NAME @ -> NAME ]]", "fn($1): $3", aType),
	hint.Repair(syntax, ": [[ NAME @ * NAME ]]", "($1, $3)", aType),
	hint.Repair(syntax, "NAME @ array OR NAME @ [ ]", "array($1)", aType),
	hint.Repair(`^Unbound type`, "@ str|String", "string", aType),
	hint.Repair(`^Expected ":"`, "[[ fn ( ... ) ]] @", "fn($3): int", "a function's type ends with that of its result, as in $$"),
	hint.Remark(syntax, "type|:|of @ '", "there are no type variables"),
}

var functions = []hint.Rule{
	hint.Missing(`xpected "(then|do|with|=>)"`),
	hint.Repair(syntax, `@ fun|\ NAMES ->|=> OR fn @ NAMES ->|=> OR lambda @ ... :`, "fn($2) =>", closure),
	hint.Repair(syntax, "@ fun ( ... ) ->|=> OR fn ( ... ) : @", "fn($3) =>", closure),
	hint.Repair(syntax, "function|func|fn ( ... ) @ { ... }", "fn($3) => ($6)", "a function value is written $$"),
	hint.Repair(`xpected "=>"`, "@ ->|=|:", "=>", `the arrow is written "$$"`),
	hint.Repair(syntax, "=|(|,|:=|=>|in|[|END [[ NAME @ => ]]", "fn($1) =>", closure),
	hint.Repair(syntax, "=|(|,|:=|=>|in|[|END [[ ( ... ) @ => ]]", "fn($2) =>", closure),
	hint.Repair(syntax, "[[ let fun ]] ... @ and", "let rec fun", `functions that are joined by "and" need "rec": write $$`),
	hint.Repair(hint.Unbound, "[[ in let rec fun ]] SAME", "and", `functions that call each other are joined by "$$", not "in let rec fun"`),
	hint.Repair(syntax, "and [[ @ fun ]]", "", `leave out the "fun" after "and"`),
	hint.Repair(syntax, "[[ @ and ]] NAME =", "in let", `only functions and types are joined by "and": write "$$"`),
	hint.Repair(syntax, "@ and|&|andalso|∧ OR [[ and ]] ... @", "&&", `conjunction is written "$$"`),
	hint.Repair(syntax, "@ or|orelse|∨ OR @ |", "||", `disjunction is written "$$"`),
	hint.Spelt("=>|≥", "greater or equal", ">="),
	hint.Repair(syntax, "[[ ]] @ NAME ( ... ) =|: OR [[ ]] @ NAME =", "and", `"$$" is missing`),
	hint.Repair(`xpected "=>"`, "NAME @ NAMES", "$1($2)", fields),
	hint.Repair(syntax, "NAME @ NAMES", "$1($2)", "a call is written $$"),
	hint.Repair(`is built in`, "@ NAME", "fn(x) => $1(x)", "a function value can call it: write $$"),
}

// annotations tries types on what is an int only by default. An error that
// wants "a function" does not say which, so the commonest are tried.
func annotations() []hint.Rule {
	const named = "(|, [[ SAME ]] ,|)"
	rules := []hint.Rule{
		hint.Repair(hint.NotInt, named+" OR fn ( ... [[ NAME ]] ,|) OR and NAME ( ... [[ NAME ]] ,|)", "$1: $0", "a parameter is an int by default: write $$"),
		hint.Repair(hint.NotInt, "and [[ NAME ( ... ) ]] =", "$1($3): $0", "a recursive function's result is an int by default: write $$"),
		hint.Repair(`^Type error: expected an array or a string but found int`, named, "$1: array", "a parameter is an int by default: make it a string, or an array as in $$"),
	}
	for likely := range strings.SplitSeq("array|string|(int, int)|fn(int): int|fn(int): bool|fn(int): unit|fn(int, int): int|fn(int, int): bool|fn(): int|fn(): unit", "|") {
		rules = append(rules, hint.Repair(`^Type error: expected an? .* but found int`, named, "$1: "+likely, "a parameter is an int by default: give its type, as in $$"))
	}
	return rules
}

var data = []hint.Rule{
	hint.Repair(syntax, "let [[ NAME @ , ... ]] =", "($1, $3)", "a tuple's parts are named as in let $$ = ..."),
	hint.Repair(syntax, "type|with ... [[ @ , ]]", "|", `cases are separated by "$$"`),
	hint.Repair(syntax, "= [[ @ { EXPR , ... } ]]", "[$2, $4]", "an array is written $$"),
	hint.Remark(syntax+"|"+imperative.NotUnit, "[ @ | OR [ @ NUMBER|\" ;", "an array is written [1, 2], or array(n, v) for n of v"),
	hint.Repair(syntax, "[[ ]] @ OPERAND =>", "|", `"$$" is missing`),
	hint.Repair(`^Expected "in" but found "\p{Lu}`, "type ... [[ ]] @ NAME", "|", `"$$" is missing`),
	hint.Repair(`^Expected a name`, "[[ NAME ( @ ) ]] =>", "$1", "a constructor without fields is written $$"),
	hint.Repair(syntax, "NAME [[ ]] ( @ ) OR NAME [[ ]] ( ... ) @", "=>", `"$$" is missing`),
	hint.Repair(`^Expected (?:an operator|"in")|^Unclosed "\("`, "@ end", "", `only a match has an "end": leave it out`),
	hint.Repair(`^Type error|^Constructor`, "type NAME = [[ OLD ]] OR type EXPR | [[ OLD ]]", "$1'", "an earlier $1 is hidden by the one"),

	hint.Remark(`^Expected a name|^Unbound constructor \p{Ll}`, `with ... @ NUMBER|true|false|(|[|"|'|-|NAME OR ( ... @ NUMBER|true|false|(|[|" ... ) =>|->`,
		"a pattern is a constructor with names for its fields, or _"),
	hint.Remark(syntax, "NAME ( ... NAME @ ( ... ) ... ) =>|->", "patterns do not nest"),
	hint.Remark(`xpected "=>"`, "@ when|if OR NAME @ |", "an arm has one pattern, and no guard"),
	hint.Remark(`^Type error: expected int, bool or string`, "@ OPERAND =|<>", "only ints, bools and strings can be compared: a match tells constructors apart"),
	hint.Remark(syntax, "NUMBER|VARIABLE @ :: OLD|NUMBER|[|nil", `there are no built-in lists: "let type" can declare them`),
	hint.Remark(syntax+"|"+hint.Unbound, "@ fst|snd OR VARIABLE @ . NUMBER", tuple),
	hint.Remark(`^Type error: expected an array or a string but found \(`, "@", tuple),
	hint.Remark(hint.Unbound, "@ null|nil|undefined|None", `there is no $1, unless a "let type" declares it`),
	hint.Remark(syntax, `@ fun|\ NAMES -> OR = @ | NAME ,|: OR = @ | NAME | OR function|func ( ... ) @`, "a function value is written as in fn(x, y) => x + y"),

	hint.Remark(`^Type error: expected int but found string`, `@ NAME|" +`, `"+" is for ints, and "^" for strings`),
	hint.Remark(notString+"|"+syntax, "@ NAME|NUMBER ^ NAME|NUMBER OR @ **", `there is no power or xor operator: "^" joins strings, such as decimal(n)`),
	hint.Remark(notString, "", ""), // says nothing, but lets the leads so far go before a conversion
	hint.Repair(notString, "@ NAME [ ... ]", "substring($1, $3, 1)", "a string's element is an int: write $$"),
	hint.Repair(notString, "@ OPERAND OR @ EXPR", "decimal($1)", "to make a string of it, write $$"),
	hint.Repair(syntax, "console @ . log", "print", "write $$"),
	hint.Remark(`^Expected an expression`, "@ '|`", "a string stands between double quotes, and a character is an int, such as 48 for the digit 0"),
}

// renamed has other languages' names for the built-ins.
func renamed() (rules []hint.Rule) {
	for _, names := range []string{"print_endline print", "print_string write", "str|string_of_int|String decimal", "read_int read", "input|read_line readline"} {
		theirs, ours, _ := strings.Cut(names, " ")
		rules = append(rules,
			hint.Repair(hint.Unbound, "@ "+theirs, ours, "that function is called $$"),
			hint.Repair(syntax, theirs+" @ EXPR", ours+"($2)", "the call is written $$"))
	}
	return rules
}
