package hint

import (
	"fmt"
	"strings"

	"example.com/vareffect/shared/scan"
)

// Operators, by what they tell of their operands.
const (
	arithmetic = "+ - * / %"
	ordering   = "< <= > >="
	equality   = "= <>"
	logic      = "&& ||"
	onInts     = arithmetic + " " + ordering
	comparison = ordering + " " + equality
)

// other returns the type in a type error that is not int.
func (m *Mistake) other() string {
	expected, found, _ := strings.Cut(strings.TrimPrefix(m.Message, "Type error: expected "), " but found ")
	if expected == "int" {
		return found
	}
	return expected
}

// start returns where the expression at the caret starts, counting its
// parentheses, and the bracket that it is in, which may be a call's.
func (m *Mistake) start() (i int, in *bracket) {
	for in = m.open; in != nil && m.text(i-1) == "(" && m.Token(i-2).Kind != scan.Name; i-- {
		in = in.outside.open
	}
	return i, in
}

// isSum reports whether the expression at token i is arithmetic. If so, a
// type error that starts there is about its first operand, not all of it.
func (m *Mistake) isSum(i int) bool {
	return among(m.text(m.operator(i, arithmetic)), arithmetic) && !among(m.text(m.operator(i, comparison)), comparison)
}

func negatedComparison(m *Mistake) string {
	i, _ := m.start()
	op := m.operator(i, comparison+" "+logic)
	if m.text(i-1) != "not" || !among(m.text(op), comparison) {
		return ""
	}
	return fmt.Sprintf(`"not" binds tighter than "%s": write not (%s)`, m.text(op), m.quote(i, m.operator(op, logic)))
}

// intByDefault reports whether nothing but the lack of an annotation makes b an int.
func (b *Binding) intByDefault() bool {
	return b != nil && (b.Parameter || b.recursive) && !b.annotated && !b.numeric
}

// annotate says where b needs the type that the error is about.
func (m *Mistake) annotate(b *Binding) string {
	switch {
	case !b.intByDefault():
		return ""
	case b.Parameter:
		return fmt.Sprintf("a parameter is an int by default: write %s: %s at %s", b.Name, m.other(), b.Name.Position())
	}
	return fmt.Sprintf("a recursive function's result is an int by default: write %s(...): %s = at %s", b.Name, m.other(), b.Name.Position())
}

func parameter(m *Mistake) string {
	if m.text(1) == "(" {
		return "" // a function of the same name
	}
	return m.annotate(m.Variable(m.text(0)))
}

// matchedParameter is about the second of two things that must have one type, as in "b = true".
func matchedParameter(m *Mistake) string {
	if m.isSum(0) || m.open != nil && m.open.body == m.Token(0).Span {
		return "" // the "=" of a let compares nothing
	}
	return m.annotate(m.Variable(m.text(-2)))
}

func argument(m *Mistake) string {
	i, call := m.start()
	if call == nil || call.closer != ")" || call.owner == nil || call.commas >= len(call.owner.params) ||
		!among(m.text(i-1), "( ,") || m.isSum(i) {
		return ""
	}
	return m.annotate(call.owner.params[call.commas])
}

// recursiveCall is about a call from the function's own body: after that, its result is known to be an int.
func recursiveCall(m *Mistake) string {
	f := m.function(m.text(0))
	if m.enclosing(func(b *bracket) bool { return b.closer == "in" && b.owner == f }) == nil {
		return ""
	}
	return m.annotate(f)
}

// result is about a function's whole body, or the "else" that follows a call of itself.
func result(m *Mistake) string {
	i, let := m.start()
	if let == nil || let.closer != "in" || m.isSum(i) {
		return ""
	}
	then := i
	for m.text(then) != "then" && m.Token(then).Kind != scan.End {
		then--
	}
	afterCall := m.text(i-1) == "else" && m.text(then+1) == let.owner.Name.Text()
	if afterCall || m.text(i-1) == "in" || m.Token(i).Span == let.body {
		return m.annotate(let.owner)
	}
	return ""
}
