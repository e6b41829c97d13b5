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
	function = "a function is declared as $$"
	braces   = "there are no braces: write $$"
	later    = " belongs to a later stage"
)

var rules = []Rule{
	// Comments come first: anything may be in one.
	Spelt("//", "division", "/"),
	Repair(Syntax+"|"+Unbound, "@ /* ... */ OR GAP #|/*|-- GAP NAME|KEYWORD LINE OR @ // UNBOUND|KEYWORD LINE", "(* *)", "a comment is written (* like this *)"),

	// What a later stage accepts, before it is taken for a slip.
	Remark(Syntax, "[[ var ]] @ NAME", `"$1"`+later),
	Remark(Syntax, "[[ type|match ]] @", `"$1"`+later),
	Remark(Syntax, "rec ... @ and UNBOUND|fun", "mutual recursion"+later),

	// Declarations, and what must follow a condition.
	Missing(`xpected "(then)"`),
	Remark(`^Expected (?:a name|"fun")`, "[[ @ KEYWORD ]] =|(|)|,|: OR let [[ fun|rec ]] @ =", `"$1" is a keyword, and cannot be a name`),
	Remark(Syntax, "in @ END", `an expression must follow "in": what a program declares ends with it`),
	Repair(Syntax, "let fun @ rec OR @ rec fun", "let rec fun", function+" ..."),
	Repair(Syntax, "let [[ val|const|mut|mutable|int|bool @ NAME ]] =", "$2", "a variable is declared as let $2 = ..."),
	Repair(Syntax, "val|const|int|bool @ NAME =", "let $2 =", "a variable is declared as $$ ..."),
	Repair(Syntax, "let NAME @ ( ... ) OR @ fun NAME ( ... )", "let fun $2($4)", function),
	Repair(Syntax, "[[ let NAME @ USED ]] = OR [[ let NAME @ NAMES ]] = ... SAME", "let fun $2($3)", function),
	Repair(Syntax, "[[ let rec @ NAME NAMES ]] =", "let rec fun $3($4)", function),
	Repair(Syntax, "let NAME @ NAME ( ... )", "let fun $3($5)", function),
	Repair(Syntax, "fun [[ NAME @ NAMES ]] = OR fun [[ NAME @ ... ]] =", "$1($2)", "parameters are written $$"),
	Repair(Syntax, "(|, [[ NAME @ int|bool|string ]]", "$1: $2", `a type follows a ":": write $$`),
	Repair(Syntax, "(|, [[ NAME @ NAME ]]", "$2: $1", "a type follows its name: write $$"),
	Remark(Syntax, ": NAME @ list|option|ref", "there is no built-in type $3"),
	Repair(Syntax, ") [[ @ -> ]] NAME", ":", `a result's type follows "$$"`),
	Repair(Syntax, "let NAME [[ @ SEPARATOR ]] OR fun NAME ( ... ) [[ @ SEPARATOR ]]", "=", `write "$$" in place of "$1"`),
	{Syntax, "@ UNBOUND OR UNBOUND @", misspelt},

	// Other languages' operators and phrases.
	Spelt("==|===", "equality", "="),
	Spelt("!=|!==|/=|~=|><|≠", "inequality", "<>"),
	Spelt("=<|≤", "less or equal", "<="),
	Spelt("=>|≥", "greater or equal", ">="),
	Repair(Syntax, "<|> @ =", "$1=", `"$$" is written without a space`),
	Spelt("!|¬", "negation", "not"),
	Spelt("and|&|andalso|∧", "conjunction", "&&"),
	Repair(Syntax, "@ or|orelse|∨ OR @ |", "||", `disjunction is written "$$"`),
	Spelt("mod|rem", "the remainder", "%"),
	Spelt("div|÷", "division", "/"),
	Spelt("×|·", "multiplication", "*"),
	Spelt("−|–", "minus", "-"),
	Repair(Syntax, "@ elif|elsif|elseif", "else if", `write "$$"`),
	Repair(Syntax, "else [[ @ : ]]", "", `leave out the ":"`),
	Repair(Syntax, "@ { ... }", "($2)", braces),
	Repair(Syntax, "@ { ... }", "then ($2)", braces),
	Repair(Syntax, "[[ @ { ]] END", "(", braces),
	Repair(Syntax, "[[ @ { ]] END", "then (", braces),
	Repair(Syntax+"|"+Unbound, "return @ OR @ return", "", `a function's result is the value of its body: leave out the "return"`),
	Repair(`^Expected (?:an operator|"in")|^Unclosed "\("`, "@ fi|endif|end", "", `an "if" or a "let" reaches as far right as it can: leave out the "$1"`),
	Repair(Syntax, "FUNCTION @ NAMES OR FUNCTION @ EXPR", "$1($2)", "a call is written $$"),

	// Names.
	Repair(Unbound, "let fun SAME", "let rec fun $3", `a function that calls itself needs "rec": write $$`),
	Remark(`^Unbound function`, "@ PARAMETER", "$1 is a parameter, and functions are not values in this stage"),
	Repair(Syntax+`|^Unbound function|expected a function`, "NUMBER @ ( ... ) OR @ VARIABLE|NUMBER ( ... )", "$1 * ($3)", "to multiply, write $$"),
	Repair(`^Unbound variable`, "@ FUNCTION", "$1()", "$1 is a function: to call it, write $$"),
	Remark(`^Unbound variable`, "@ FUNCTION", "$1 is a function, and functions are not values in this stage"),
	{Unbound, "@ NAME", misspelt},

	// Types.
	Repair(`^Unbound type|^Expected "int"`, "@ int|integer|number|i32|i64|u32|usize", "int", "the type is written $$"),
	Repair(NotInt, "not GROUP", "not $2", `"not" binds tighter than a comparison: write $$`),
	Repair(NotInt, "fun NAME ( ... [[ NAME ]] ,|)", "$1: $0", "a parameter is an int by default: write $$"),
	Repair(NotInt, "rec fun [[ NAME ( ... ) ]] =", "$1($3): $0", "a recursive function's result is an int by default: write $$"),
	Repair(NotInt, "if [[ @ EXPR ]] then", "$1 <> 0", "an int is not a condition: write $$"),

	// A token that was left out, or that another stands for.
	{expected, "@", outdented},
	Repair(Syntax, "[[ ]] @", ";", `"$$" is missing`), // in a language that has it
	Repair(Syntax, "[[ ]] @", ",", `"$$" is missing`),
	Missing(expected),
	Repair(Syntax, "FUNCTION [[ ]] @ ... )", "(", `"$$" is missing`),
	Repair(expected, "@ SEPARATOR", "$0", `write "$$" in place of "$1"`),

	// What no edit has mended.
	Remark(Syntax, `@ fun|\ ... ->|=> OR lambda @ OR UNBOUND|) @ => OR ( ... @ ... ) =>`, "functions are not values in this stage"),
	Remark(Syntax, "def|function|func|void @ NAME ( OR END|in @ fun NAME OR END KEYWORD|UNBOUND @ NAME ( ... ) {|->", "a function is declared as in let fun f(x: int): int = x + 1 in ..."),
	Remark(Syntax, "let rec @ NAME", `"rec" is for a function, as in let rec fun f(x) = ...`),
	Remark(Syntax, "VARIABLE @ :=|+=|-=|*=", "a variable cannot change in this stage"),
	Remark(Syntax, `@ "`, "a string"+later),
	Remark(Unbound, "@ print|array|length", `"$1"`+later),
	Remark(Syntax, "while|for @", "this stage does not have loops, only recursive functions"),
	Remark(Syntax, "@ ;", `this stage has no statements, and only ";;" ends a program`),
	Remark(`^Expected "else"`, "@ in|)|,", `every "if" has an "else" in this stage`),
	Remark(Syntax, "NUMBER @ . NUMBER", "there are no fractions: every number is an int"),
	Remark(Syntax, "NAME @ . NAME", `there is no "." operator, and no modules, methods or records`),
	Remark(`^Expected an expression`, "@ ! NAME", `there is no "!": "not" negates a bool, and a variable is read by its name alone`),
	Remark(Syntax, "@ **|^", "there is no power or xor operator"),
	Remark(Syntax, "@ ? ... :", `there is no "?": a choice is an if ... then ... else ...`),
}
