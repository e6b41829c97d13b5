package hint

import "strings"

// Typed is the capstone's language.
var Typed = Language{
	Words:    strings.Fields("let rec fun in if then else true false not ( ) , : + - * / % = <> < <= > >= && ||"),
	Brackets: map[string]string{"(": ")", "let": "in", "if": "then", "then": "else"},
	Rules:    rules,
}

// Kinds of error.
const (
	syntax          = `^Expected `
	afterOperand    = `^Expected (an operator|")`
	unboundVariable = `^Unbound variable `
	unboundFunction = `^Unbound function `
	foundInt        = `^Type error: expected \w+ but found int$`
	expectedInt     = `^Type error: expected int but found \w+$`
)

const (
	comment     = "a comment is written (* like this *)"
	variable    = "a variable is written let x = ... in ..."
	conditional = "if ... then ... else ..."
)

var forms = map[string]string{"then": conditional, "else": conditional, "in": "let ... = ... in ..."}

func function(name string) string {
	return "a function is written let fun " + name + "(x, y) = ... in ..., and called as " + name + "(1, 2)"
}

func spelt(what, ours string) func(*Mistake) string { return Say(what + ` is written "` + ours + `"`) }

var rules = []Rule{
	// Comments come first: anything may be in one.
	{syntax, "", dashes},
	{unboundVariable, "-- @ NAME", dashes},
	{syntax, "@ // NUMBER", Say(`division is written "/", and ` + comment)},
	{syntax, "@ //|/*|#", Say(comment)},

	// Declarations.
	{syntax, "let fun @ rec", Say(`"rec" comes first: write let rec fun`)},
	{`^Expected a name`, "@ KEYWORD =|(|)|,|:", Say(`"$0" is a keyword: choose another name`)},
	{syntax, "let fun|rec @ =", Say(`"$-1" is a keyword: choose another name`)},
	{syntax, "let rec @ NAME =", Say("only a function can be recursive: write let rec fun $0(x, y) = ... in ...")},
	{syntax, "let rec @ NAME NAME (", Say("write let rec fun $1(x, y) = ... in ...")},
	{syntax, "let rec @ NAME", Say("write let rec fun $0(x, y) = ... in ...")},
	{syntax, "let NAME @ NAME (", Say(function("$0"))},
	{syntax, "let var @ NAME", Say(variable)},
	{syntax, "let val|const|mut|mutable|int|bool @ NAME", Say(variable)},
	{syntax, "let NAME @ (", Say(function("$-1"))},
	{syntax, "let NAME @ NAME NAME|=|,", Say(function("$-1"))},
	{syntax, "let NAME @ :=|==", Say(`a let is written with "="`)},
	{`^Expected ("[(=,]"|an expression)`, "", inFunctionHeader},
	{syntax, "def|function|func|fn|int|bool @ NAME (", Say(function("$0"))},
	{syntax, "def|function|func|fn|lambda @ NAME|:", Say(function("f"))},
	{syntax, "var @ NAME =", Say(variable)},
	{syntax, "val|const|int|bool @ NAME =", Say(variable)},
	{afterOperand, "NAME @ NAME|NUMBER|KEYWORD", misspeltOpener},
	{syntax, "@ fun NAME (", Say(function("$1"))},
	{syntax, `@ fun|\ NAME|(`, Say(function("f"))},
	{syntax, "@ rec fun", Say("write let rec fun")},
	{syntax, "@ =>|->", arrow},
	{`^Unclosed`, "@ ( ... ) =>|->", Say(function("f"))},
	{syntax, "in @ END", Say(`an expression must follow "in": what a program declares ends with it`)},

	// Other languages' operators.
	{syntax, "@ ==|===", spelt("equality", "=")},
	{syntax, "@ !=|!==|/=|~=|><|≠", spelt("inequality", "<>")},
	{syntax, "@ =<|≤", spelt("less or equal", "<=")},
	{syntax, "@ =>|≥", spelt("greater or equal", ">=")},
	{syntax, "<|> @ =", Say(`"$-1=" is written without a space`)},
	{`^Expected an expression`, "@ !|¬", spelt("negation", "not")},
	{afterOperand, "@ &|and|andalso|∧", spelt("conjunction", "&&")},
	{afterOperand, "@ or|orelse|∨", spelt("disjunction", "||")},
	{afterOperand, "@ |", spelt("disjunction", "||")},
	{afterOperand, "@ mod|rem", spelt("the remainder", "%")},
	{unboundFunction, "@ mod|rem", spelt("the remainder", "%")},
	{afterOperand, "@ div|÷", spelt("division", "/")},
	{afterOperand, "@ ×|·", spelt("multiplication", "*")},
	{afterOperand, "NUMBER @ (", Say("to multiply, write $-1 * (...)")},
	{syntax, "@ −|–", spelt("minus", "-")},
	{syntax, "@ **|^", Say("there is no power operator: multiply, or write a function")},
	{syntax, "NUMBER @ . NUMBER", Say("there are no fractions: every number is an int")},
	{syntax, "NAME @ :=|+=|-=|*=|++", Say("a variable cannot change: declare a new one, as in let $-1 = ... in ...")},

	// Other languages' phrases.
	{syntax, "@ elif|elsif|elseif", Say(`write "else if"`)},
	{afterOperand, "@ ?", Say("a choice is written " + conditional)},
	{`^Expected "then"`, "@ :|{", Say("a choice is written " + conditional)},
	{afterOperand, "@ fi|endif|end", Say(`there is no "$0": an "if" or a "let" reaches as far right as it can`)},
	{`^Expected an expression`, "@ {", Say("parentheses group an expression; there are no braces")},
	{syntax, "return @ NAME|NUMBER|true|false|not|if", Say(`there is no "return": a function's result is the value of its body`)},
	{syntax, "while|for @ NAME|NUMBER|true|not", Say("a loop is written as a recursive function, with let rec fun")},
	{`^Expected "in"`, "@ ;", Say(`a let ends with "in", not ";"`)},
	{syntax, "@ ;", Say(`there are no statements, and only ";;" ends a program`)},
	{afterOperand, "@ NAME", misspeltCloser},
	{afterOperand, "NAME @ NAME|NUMBER|true|false", isFunction(-1)},
	{syntax, "", missingCloser},

	// Names.
	{unboundFunction, "", missingRec},
	{unboundFunction, "", isVariable},
	{unboundVariable, "", isFunction(0)},
	{unboundVariable + "|" + unboundFunction, "", nearestName},
	{unboundFunction, "@ print|println|printf|print_int", Say("a program's value is its only output: -run prints it")},

	// Types.
	{foundInt, "", negatedComparison},
	{foundInt, "@ NAME (", recursiveCall},
	{foundInt, "@ NAME", parameter},
	{foundInt, "if @ NAME then", Say("an int is not a condition: compare it, as in $0 <> 0")},
	{expectedInt, "NAME =|<> @", matchedParameter},
	{expectedInt, "then NAME else @", matchedParameter},
	{expectedInt, "", argument},
	{expectedInt, "", result},
}
