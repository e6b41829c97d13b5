package hint

import "strings"

// Typed is the capstone's language.
var Typed = Language{
	Words:    strings.Fields("let rec fun in if then else true false not ( ) , : + - * / % = <> < <= > >= && ||"),
	Brackets: map[string]string{"(": ")", "let": "in", "if": "then", "then": "else"},
	Rules:    rules,
}

// Kinds of error, for a rule's Error.
const (
	Syntax  = `^(?:Expected |Unclosed ")`
	Unbound = `^Unbound `
	// NotInt is where an int meets another type, which is its group.
	NotInt = `^Type error: expected (?:int but found (.+)|(.+) but found int)$`

	// The group is the token that the parser needed.
	expected = `^(?:Expected|Unclosed "\S+": expected) (?:"," or )?"(\S+)" but`
)

// Spelt is a repair that writes ours in place of any of theirs, at the caret.
func Spelt(theirs, what, ours string) Rule {
	return Repair(Syntax, "@ "+theirs, ours, what+` is written "$$"`)
}

// Missing is a repair that puts in a token, for an error whose group is that token.
func Missing(err string) Rule { return Repair(err, "[[ ]] @", "$0", `"$$" is missing`) }

const (
	comment   = "a comment is written (* like this *)"
	function  = "a function is declared as $$"
	variable  = "a variable is declared as $$"
	braces    = "there are no braces: write $$"
	noReturn  = `a function's result is the value of its body: leave out the "return"`
	notValues = "functions are not values in this stage"
)

var rules = []Rule{
	// Comments come first: anything may be in one.
	Spelt("//", "division", "/"),
	Repair(Syntax, "@ /* ... */", "(* *)", comment),
	Repair(Syntax, "@ //|#|/* LINE", "(* *)", comment),
	Repair(Syntax, "let NAME [[ @ :=|== ]]", "=", `a let is written with "$$"`),
	Remark(Syntax, "NAME @ :=|+=|-=|*=|++", "a variable cannot change in this stage"),
	Repair(Syntax, "-- LINE", "(* *)", comment),

	// Declarations, and what must follow a condition.
	Missing(`xpected "(then)"`),
	Remark(`^Expected a name`, "[[ @ KEYWORD ]] =|(|)|,|:", `"$1" is a keyword, and cannot be a name`),
	Remark(Syntax, "let [[ fun|rec ]] @ =", `"$1" is a keyword, and cannot be a name`),
	Remark(Syntax, "let rec @ NAME =", "only a function can be recursive"),
	Remark(Syntax, "in @ END", `an expression must follow "in": what a program declares ends with it`),
	Repair(Syntax, "let fun @ rec", "let rec fun", function+" ..."),
	Repair(Syntax, "[[ @ rec fun ]] NAME", "let rec fun", function+" ..."),
	Repair(Syntax, "@ fun NAME ( ... )", "let fun $2($4)", function),
	Repair(Syntax, "let NAME @ ( ... )", "let fun $2($4)", function),
	Repair(Syntax, "[[ let NAME @ NAMES ]] =", "let fun $2($3)", function),
	Repair(Syntax, "[[ let rec @ NAME NAMES ]] =", "let rec fun $3($4)", function),
	Repair(Syntax, "let NAME @ NAME ( ... )", "let fun $3($5)", function),
	Repair(Syntax, "let rec @ NAME NAME ( ... )", "let rec fun $4($6)", function),
	Repair(Syntax, "def|function|func|int|bool|void @ NAME ( ... ) :|=|{", "let fun $2($4) =", function+" ..."),
	Repair(Syntax, "fun [[ NAME @ NAMES ]] =", "$1($2)", "parameters are written $$"),
	Repair(Syntax, "fun [[ NAME @ ]] =", "$1()", "without parameters, write $$"),
	Repair(Syntax, "(|, [[ NAME @ NAME ]]", "$2: $1", "a type follows its name: write $$"),
	Repair(Syntax, ") [[ @ -> ]] NAME", ":", `a result's type follows "$$"`),
	Repair(Syntax, "fun NAME ( ... ) [[ @ =>|->|{ ]]", "=", `a function's body follows "$$"`),
	Repair(Syntax, "let var|val|const|mut|mutable @ NAME =", "let $3 =", variable+" ..."),
	Repair(Syntax, "var|val|const|int|bool @ NAME =", "let $2 =", variable+" ..."),
	Repair(Syntax, "@ ;", "in", `a let ends with "$$", not ";"`),
	{Syntax, "@ UNBOUND", misspelt},
	{Syntax, "UNBOUND @", misspelt},

	// What this stage lacks.
	Remark(Syntax, `@ fun|\|fn`, notValues),
	Remark(Syntax, "lambda|fn @", notValues),
	Remark(Syntax, "UNBOUND @ =>|->", notValues),
	Remark(Syntax, "( UNBOUND ) @ =>|->", notValues),
	Remark(Syntax, "( ... @ ... ) =>|->", notValues),
	Remark(Syntax, "rec ... @ and UNBOUND|fun", "this stage does not have functions that call each other"),
	Remark(Syntax, `@ "`, "this stage does not have strings"),
	Remark(`^Expected an expression`, "( @ )", "this stage does not have ()"),
	Remark(Syntax, "NUMBER @ . NUMBER", "there are no fractions: every number is an int"),
	Remark(Syntax, "@ **", "there is no power operator"),
	Remark(Syntax, "@ ^", "there is no power operator"),
	Remark(Syntax, "while|for @", "this stage does not have loops, only recursive functions"),

	// Other languages' operators and phrases.
	Spelt("==|===", "equality", "="),
	Spelt("!=|!==|/=|~=|><|≠", "inequality", "<>"),
	Spelt("=<|≤", "less or equal", "<="),
	Spelt("=>", "greater or equal", ">="),
	Spelt("≥", "greater or equal", ">="),
	Repair(Syntax, "<|> @ =", "$1=", `"$$" is written without a space`),
	Spelt("!|¬", "negation", "not"),
	Spelt("&|andalso|∧", "conjunction", "&&"),
	Spelt("and", "conjunction", "&&"),
	Spelt("or|orelse|∨", "disjunction", "||"),
	Spelt("|", "disjunction", "||"),
	Spelt("mod|rem", "the remainder", "%"),
	Repair(Unbound, "@ mod|rem ( GROUP , GROUP )", "($3 % $5)", "the remainder is written $$"),
	Spelt("div|÷", "division", "/"),
	Spelt("×|·", "multiplication", "*"),
	Spelt("−|–", "minus", "-"),
	Repair(Syntax, "NUMBER @ ( ... )", "$1 * ($3)", "to multiply, write $$"),
	Repair(Syntax, "@ elif|elsif|elseif", "else if", `write "$$"`),
	Repair(`^Expected "then"`, "@ :", "then", `a condition is followed by "$$"`),
	Repair(Syntax, "else [[ @ : ]]", "", `leave out the ":"`),
	Repair(Syntax, "@ { ... }", "($2)", braces),
	Repair(Syntax, "@ { ... }", "then ($2)", braces),
	Repair(Syntax, "@ {", "(", braces),
	Repair(Syntax, "@ {", "then (", braces),
	Repair(Syntax, "@ }", ")", braces),
	Repair(Syntax, "return @", "", noReturn),
	Repair(Unbound, "@ return", "", noReturn),
	Repair(Syntax, "@ fi|endif", "", `an "if" reaches as far right as it can: leave out the "$1"`),
	Repair(Syntax, "@ end", "", `an "if" or a "let" reaches as far right as it can: leave out the "$1"`),
	Repair(Syntax, "FUNCTION @ NAMES", "$1($2)", "a call is written $$"),
	Repair(Syntax, "FUNCTION @ EXPR", "$1($2)", "a call is written $$"),
	Remark(Syntax, "@ ?", `there is no "?": a choice is an if ... then ... else ...`),
	Remark(Syntax, "@ ;", `there are no statements, and only ";;" ends a program`),
	Remark(`^Expected "else"`, "@ in|)|,", `every "if" has an "else" in this stage`),

	// Names.
	Repair(Unbound, "let fun SAME", "let rec fun $3", `a function that calls itself needs "rec": write $$`),
	Remark(`^Unbound function`, "@ PARAMETER", "$1 is a parameter, and "+notValues),
	Repair(`^Unbound function`, "@ NAME ( ... )", "$1 * ($3)", "$1 is a variable: to multiply, write $$"),
	Repair(`^Unbound variable`, "@ FUNCTION", "$1()", "$1 is a function: to call it, write $$"),
	Remark(`^Unbound variable`, "@ FUNCTION", "$1 is a function, and "+notValues),
	{Unbound, "@ NAME", misspelt},
	Repair(Unbound, "-- LINE", "(* *)", comment),
	Remark(Unbound, "@ print|println|printf|print_int", "a program's value is its only output: -run prints it"),

	// Types.
	Repair(NotInt, "not GROUP", "not $2", `"not" binds tighter than a comparison: write $$`),
	Repair(NotInt, "fun NAME ( ... [[ NAME ]] ,|)", "$1: $0", "a parameter is an int by default: write $$"),
	Repair(NotInt, "rec fun [[ NAME ( ... ) ]] =", "$1($3): $0", "a recursive function's result is an int by default: write $$"),
	Repair(NotInt, "if [[ @ EXPR ]] then", "$1 <> 0", "an int is not a condition: write $$"),

	// A token that was left out.
	{expected, "@", outdented},
	Repair(Syntax, "[[ ]] @", ";", `"$$" is missing`), // in a language that has it
	Repair(Syntax, "[[ ]] @", ",", `"$$" is missing`),
	Missing(expected),
	Repair(Syntax, "FUNCTION [[ ]] @ ... )", "(", `"$$" is missing`),
}
