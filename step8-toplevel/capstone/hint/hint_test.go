package hint_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/capstone/hint"
)

type parser = parse.Parser[int]

// check is a language that the package has never heard of. It checks names, and means nothing.
func check(s *driver.Session) {
	var g parse.Grammar[int]
	var scope []string
	upTo := func(p *parser, closer string) int { p.Expr(); p.Expect(closer); return 0 }
	g.Reserve("mut", "=", "in", "do", "od", ")", "]")
	g.Prefix(parse.Number, func(*parser, source.Span) int { return 0 })
	g.Prefix(parse.Name, func(p *parser, name source.Span) int {
		switch called := p.Accept("("); {
		case called && name.Text() == "print":
			return upTo(p, ")")
		case called:
			source.Fail(name, "Unbound function %s", name)
		case !slices.Contains(scope, name.Text()):
			source.Fail(name, "Unbound variable %s", name)
		case p.Accept("["):
			upTo(p, "]")
		}
		if p.Accept(":=") && !slices.Contains(scope, "mut "+name.Text()) {
			source.Fail(name, "Not mutable")
		} else if p.Last().Text() == ":=" {
			return p.Expr()
		} else if p.Accept("=") {
			source.Fail(name, "Not a statement")
		}
		return 0
	})
	g.Reserve("(", "[", ":=")
	g.Infix("+", 1, func(p *parser, _ int, _ source.Span) int { return p.Above(1) })
	g.Prefix("while", func(p *parser, _ source.Span) int { return upTo(p, "do") + upTo(p, "od") })
	g.Prefix("let", func(p *parser, _ source.Span) int {
		defer func(outer []string) { scope = outer }(scope)
		mutable, name := p.Accept("mut"), p.Name().Text()
		p.Expect("=")
		upTo(p, "in")
		if scope = append(scope, name); mutable {
			scope = append(scope, "mut "+name)
		}
		return p.Expr()
	})
	g.Parse(s.Scanner)
}

var extended = hint.Typed.Extend(hint.Language{
	Words:     strings.Fields("mut while do od [ ] := ;"),
	Binders:   []string{"mut"},
	Brackets:  map[string]string{"while": "do", "do": "od", "[": "]"},
	Functions: []string{"print"},
	Rules: []hint.Rule{
		{Error: "^Not a statement", Near: "@ NAME =", Hint: hint.Say("write $0 := ...")},
		{Error: "^Not a statement", Near: "@ NAME [ ... ] =", Hint: hint.Say("write $0[...] := ...")},
		{Error: "^Not mutable", Hint: func(m *hint.Mistake) string {
			if b := m.Variable(m.Token(0).Text()); b != nil && !b.Parameter {
				return "write mut at " + b.Name.Position()
			}
			return ""
		}},
		hint.Repair(hint.Syntax, "NAME @ <- EXPR", "$1 := $3", "write $$"),
		{Error: "^Expected", Near: "@ ==", Hint: hint.Say("nothing compares")},
	},
})

func TestExtend(t *testing.T) {
	plain, hinted := driver.Step{Run: check}, driver.Step{Run: extended.Wrap(check)}
	for program, want := range map[string]string{
		"let mut x = 1 in x = 2":                        "write x := ...",
		"let a = 1 in a[a[0] + 1] = 2":                  "write a[...] := ...",
		"let x = 1 in let y = let x = 2 in 3 in x := 2": "write mut at 1:5",
		"let mut x = 1 in x <- x + 1":                   "write x := x + 1",
		"let x = 1 in x <- 2":                           "", // that would be an error too
		"1 == 1":                                        "nothing compares",
		"1 != 1":                                        "", // "<>" would be no better here
		"let mut count = 1 in coutn":                    "did you mean count?",
		"while 1 do 2;; od":                             `"od" is missing at 1:13`,
		"pritn(1)":                                      "did you mean print?",
		"print":                                         "print is a function, and functions are not values in this stage",
		"while let count = 1 in 1 do coutn od":          "",
		"while 1 do let count = 1 in 1 od + coutn":      "",
		"let a = 1 in a[let count = 1 in 1] + coutn":    "",
		"let mut x = 1 in x += 1":                       "", // not that a variable cannot change
		"1; 2":                                          "", // nor that there are no statements
	} {
		if want != "" {
			want = "hint: " + want + "\n"
		}
		before := steptest.Run(plain, program).Stderr
		require.NotEmpty(t, before, program)
		assert.Equal(t, before+want, steptest.Run(hinted, program).Stderr, program)
	}
}

func TestTrialsAreBounded(t *testing.T) {
	var nearMisses strings.Builder // names that are close to the unbound one, and out of scope
	for i := range 3000 {
		fmt.Fprintf(&nearMisses, "while let coun%c = 1 in 1 do 1 od + ", rune(0x4e00+i))
	}
	for program, most := range map[string]int{nearMisses.String(): 8 << 20 / nearMisses.Len(), strings.Repeat("1+", 250_000): 0} {
		trials := -2 // one run finds the error, and one the lexicon
		got := steptest.Run(driver.Step{Run: extended.Wrap(func(s *driver.Session) { trials++; check(s) })}, program+"count")
		assert.Contains(t, got.Stderr, "Unbound variable count")
		assert.NotContains(t, got.Stderr, "hint:")
		assert.LessOrEqual(t, trials, most)
	}
}

// The rules must survive any tokens, with any error at any of them.
func TestAnyErrorAnywhere(t *testing.T) {
	words := slices.Concat(extended.Words, strings.Fields("let let in = ( ( ) f f x x 1 -- => (* é \xff"), []string{"\n"})
	messages := []string{
		`Expected "in" but found`, `Expected an expression but found`, "Unbound variable x", "Unbound function f",
		"Type error: expected int but found bool", "Type error: expected bool but found int",
	}
	random := rand.New(rand.NewPCG(1, 2))
	hints := 0
	for range 1000 {
		program := []string{"", "let rec fun f(x) =", "let fun f(x) = x in f("}[random.IntN(3)]
		for range 1 + random.IntN(10) {
			program += " " + words[random.IntN(len(words))]
		}
		message, tokens := messages[random.IntN(len(messages))], random.IntN(16)
		fail := func(s *driver.Session) {
			var lex scan.Lexicon
			for range tokens {
				s.Scanner.Next(&lex)
			}
			source.Fail(s.Scanner.Next(&lex).Span, "%s", message)
		}
		plain := steptest.Run(driver.Step{Run: fail}, program).Stderr
		rest, ok := strings.CutPrefix(steptest.Run(driver.Step{Run: extended.Wrap(fail)}, program).Stderr, plain)
		require.True(t, ok, program)
		require.Regexp(t, `^(hint: .+\n)?$`, rest, program)
		hints += strings.Count(rest, "\n")
	}
	require.Greater(t, hints, 25)
}
