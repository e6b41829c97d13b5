// Package nested lets a pattern have patterns inside it.
package nested

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/wasm"
)

// A Kind is what a pattern can be.
type Kind int

// The kinds.
const (
	Wildcard Kind = iota
	Variable
	Number
	Tuple
	Constructor
)

// A Pattern describes some values of one type. The zero Pattern is "_".
type Pattern struct {
	Kind  Kind
	At    source.Span // its first token, which is the name of a Variable or a Constructor
	Value int32       // of a Number
	Parts []*Pattern  // of a Tuple or a Constructor

	// These are zero until the checker has been here.
	Type typed.Type
	Case *types.Case // of a Constructor
}

// An Arm is one branch of a match.
type Arm struct {
	Pattern *Pattern
	Body    typed.Expr
}

type parser = parse.Parser[typed.Expr]

// Syntax is [fn.Syntax] with another match:
//
//	e = "match" e "with" [ "|" ] pattern "=>" e { "|" pattern "=>" e } "end"
//	pattern = NAME | NUMBER | [ NAME ] "(" pattern { "," pattern } ")"
func Syntax(c *compile.Compiler) *parse.Grammar[typed.Expr] {
	g := fn.Syntax(c)
	g.Prefix("match", func(p *parser, at source.Span) typed.Expr {
		p.Open()
		x := p.Expr()
		p.Expect("with")
		p.Accept("|")
		var patterns []*Pattern
		var arms []Arm
		for more := true; more; more = p.Accept("|") {
			left := pattern(p, map[string]bool{}, 1)
			p.Expect("=>")
			patterns, arms = append(patterns, left), append(arms, Arm{left, p.Expr()})
		}
		p.Close("end")
		x.Type = effect.Bind(x.Type, func(found *typed.Found) typed.Checked {
			return effect.Map(checkEach(c, patterns, func(int) typed.Type { return found.Type }), func(*typed.Found) *typed.Found {
				Covers(at, patterns)
				return found
			})
		})
		return c.At(at, Match(c, at, x, arms))
	})
	return g
}

// pattern parses one, and adds its variables to seen.
func pattern(p *parser, seen map[string]bool, depth int) *Pattern {
	if p.CountOperand(); depth > 100 {
		source.Fail(p.Last(), "Pattern nested too deeply: the limit is 100 levels")
	}
	x := &Pattern{At: p.Peek()}
	text, named := x.At.Text(), p.AtName()
	first, _ := utf8.DecodeRuneInString(text)
	if n, err := strconv.ParseInt(text, 10, 32); err == nil {
		p.Expect(text)
		x.Kind, x.Value = Number, int32(n)
		return x
	}
	if named {
		p.Name()
	} else if text != "(" {
		p.Expected("a pattern")
	}
	if fn.Wildcard(x.At) {
		return x
	}
	if p.Accept("(") {
		p.Open()
		for more := true; more; more = p.Accept(",") {
			x.Parts = append(x.Parts, pattern(p, seen, depth+1))
		}
		p.Close(")")
	}
	switch {
	case !named && len(x.Parts) == 1:
		return x.Parts[0]
	case !named:
		x.Kind = Tuple
	case x.Parts != nil || unicode.IsUpper(first):
		x.Kind = Constructor
	case seen[text]:
		source.Fail(x.At, "Duplicate variable %s", x.At)
	default:
		x.Kind, seen[text] = Variable, true
	}
	return x
}

// checkEach checks that pattern i is for values of type t(i). Its own answer means nothing.
func checkEach(c *compile.Compiler, patterns []*Pattern, t func(i int) typed.Type) typed.Checked {
	all := make([]typed.Checked, len(patterns))
	for i, p := range patterns {
		p.Type = t(i)
		all[i] = p.check(c)
	}
	return effect.BindAll(all, func([]*typed.Found) typed.Checked { return effect.Answer(&typed.Found{}) })
}

// check sees to it that p suits its Type, and fills in its Case and the types of its parts.
func (p *Pattern) check(c *compile.Compiler) typed.Checked {
	value := &typed.Found{Type: p.Type, At: p.At}
	switch p.Kind {
	case Number:
		value.Expect(typed.Int)
	case Tuple:
		parts, _ := types.As[types.Tuple](p.Type)
		if len(parts) != len(p.Parts) {
			check.Refuse(value, fmt.Sprintf("a tuple of %d parts", len(p.Parts)))
		}
		return checkEach(c, p.Parts, func(i int) typed.Type { return parts[i] })
	case Constructor:
		reply, use := c.Checker.Constructor(p.At)
		return effect.Bind(reply, func(constructor *typed.Found) typed.Checked {
			constructor.Expect(p.Type)
			if p.Case = use.Case; len(p.Parts) != len(p.Case.Fields) {
				source.Fail(p.At, "Constructor %s has %d fields but the pattern has %d", p.At, len(p.Case.Fields), len(p.Parts))
			}
			return checkEach(c, p.Parts, func(i int) typed.Type { return p.Case.Fields[i] })
		})
	}
	return effect.Answer(value)
}

// Match gives "match x with arms end" its meaning. At is the keyword. It is called
// by the parser, so a pattern may have no Type or Case until x.Type has its answer.
func Match(c *compile.Compiler, at source.Span, x typed.Expr, arms []Arm) typed.Expr {
	// BEGIN SOLUTION
	// Covers has seen to it that whatever gets to the last arm fits it.
	whole := func() typed.Expr { return c.Var(at) }
	var rest typed.Expr
	for i, arm := range slices.Backward(arms) {
		lets := c.Block(false)
		visit(c, arm.Pattern, whole, func(p *Pattern, value place) {
			if p.Kind == Variable {
				lets.Let(p.At, value())
			}
		})
		if body := lets.End(arm.Body); i == len(arms)-1 {
			rest = body
		} else {
			rest = c.If(fits(c, arm.Pattern, whole), body, rest)
		}
	}
	return c.Let(at, x, rest)
	// END SOLUTION
}

// Covers refuses a match that has a repeated or a missing case. At is its keyword.
// It is called by the checker, when each pattern has its Type and its Case.
func Covers(at source.Span, patterns []*Pattern) {
	// BEGIN SOLUTION
	var before []row
	for _, p := range patterns {
		if !useful(row{p}, before) {
			source.Fail(p.At, "Repeated case: the arms before it take all that it fits")
		}
		before = append(before, row{p})
	}
	if useful(wildcards(1), before) {
		source.Fail(at, "Missing case in a match on %s", patterns[0].Type)
	}
	// END SOLUTION
}

// BEGIN SOLUTION

// A place gives a new read of a value each time, so that every read is counted.
type place func() typed.Expr

// visit calls see with p and then each pattern inside it, and with the place of its value.
func visit(c *compile.Compiler, p *Pattern, value place, see func(*Pattern, place)) {
	see(p, value)
	for i, part := range p.Parts {
		field := compile.Form{
			Type: func(source.Span, []*typed.Found) typed.Type { return part.Type },
			Code: func(_ source.Span, x compile.Operands) wasm.Code {
				if p.Kind == Tuple {
					return c.TupleShape(p.Type).Get(x.Code(0), i)
				}
				return c.Shape(p.Case).Get(x.Code(0), i)
			},
		}
		visit(c, part, func() typed.Expr { return field.Apply(part.At, value()) }, see)
	}
}

// fits stops at the first test that fails, so it reads no field of the wrong constructor.
func fits(c *compile.Compiler, p *Pattern, value place) typed.Expr {
	var tests []typed.Expr
	visit(c, p, value, func(p *Pattern, value place) {
		test := compile.Form{
			Type: func(source.Span, []*typed.Found) typed.Type { return typed.Bool },
			Code: func(_ source.Span, x compile.Operands) wasm.Code {
				if p.Kind == Number {
					return wasm.Binary(wasm.Eq, x.Code(0), wasm.Const(p.Value))
				}
				return c.Heap.Is(x.Code(0), c.Shape(p.Case))
			},
		}
		if p.Kind == Number || p.Kind == Constructor {
			tests = append(tests, test.Apply(p.At, value()))
		}
	})
	all := c.Bool(true)
	for _, test := range slices.Backward(tests) {
		all = c.If(test, all, c.Bool(false))
	}
	return all
}

// A row has a pattern for each of several values.
type row []*Pattern

func wildcards(n int) row { return slices.Repeat(row{{}}, n) }

func (p *Pattern) fitsAll() bool { return p.Kind == Wildcard || p.Kind == Variable }

// useful reports whether some values fit r and none of rows.
func useful(r row, rows []row) bool {
	if len(r) == 0 || len(rows) == 0 {
		return len(rows) == 0
	}
	heads := row{r[0]}
	if r[0].fitsAll() {
		heads = candidates(rows)
	}
	return slices.ContainsFunc(heads, func(head *Pattern) bool {
		return useful(narrow(head, []row{r})[0], narrow(head, rows))
	})
}

// candidates returns a pattern for each way to start the first value, if rows mention them all.
// Otherwise one that they leave out is the best try, and a wildcard stands for it.
func candidates(rows []row) (heads row) {
	for _, r := range rows {
		switch p := r[0]; {
		case p.Kind == Tuple:
			return row{p}
		case p.Kind == Constructor && !slices.ContainsFunc(heads, p.startsAs):
			data, _ := types.As[*types.Data](p.Type)
			if heads = append(heads, p); len(heads) == len(data.Cases) {
				return heads
			}
		}
	}
	return wildcards(1)
}

func (p *Pattern) startsAs(q *Pattern) bool {
	return p.Kind == q.Kind && p.Case == q.Case && p.Value == q.Value
}

// narrow keeps the rows that allow a first value which starts as head does, with its parts in its place.
func narrow(head *Pattern, rows []row) (kept []row) {
	for _, r := range rows {
		if r[0].fitsAll() {
			kept = append(kept, slices.Concat(wildcards(len(head.Parts)), r[1:]))
		} else if r[0].startsAs(head) {
			kept = append(kept, slices.Concat(r[0].Parts, r[1:]))
		}
	}
	return kept
}

// END SOLUTION
