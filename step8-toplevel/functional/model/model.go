// Package model is what the tests measure this stage against: random programs,
// and what each prints by a plain evaluator that shares nothing with the compiler.
package model

import (
	"iter"
	"math/rand/v2"
	"strings"

	"example.com/vareffect/step8-toplevel/functional/model/internal/primitive"
)

// A Program is well scoped and well typed, and it ends.
type Program struct {
	Text   string
	Input  string // its standard input
	Output string // all of its standard output, the result included
	Trap   string // the cause, if it ends with exit status 1

	seen map[string]bool // which of the rarer things its run did
}

// Programs yields n random programs, the same ones for one seed.
// They draw on few names, so that shadowing is the rule.
func Programs(seed uint64, n int) iter.Seq[Program] {
	return func(yield func(Program) bool) {
		random := rand.New(rand.NewPCG(2023, seed))
		for made := 0; made < n; {
			if p, ok := Generate(random, 4+random.IntN(120)); ok {
				if made++; !yield(p) {
					return
				}
			}
		}
	}
}

// Generate makes a program of about size phrases. It is not ok if it runs for too long.
func Generate(random *rand.Rand, size int) (p Program, ok bool) {
	g := &generator{Rand: random}
	main := g.declaration(nil, pick(g, intType, intType, boolType, stringType, unitType), size)
	input := g.input()
	m := machine{Console: primitive.Console{Input: input}, fuel: 1000, seen: map[string]bool{}}
	cause := m.finish(main)
	if g.oneIn(4) { // as Notepad would save it
		input = "\uFEFF" + strings.ReplaceAll(input, "\n", "\r\n")
	}
	return Program{main.text, input, m.Output.String(), string(cause), m.seen}, cause != primitive.TooLong
}

func (g *generator) input() string {
	var text strings.Builder
	for range pick(g, 0, 3, 20, 20, 20, 20, 20, 20) {
		word := pick(g, "0", "1", "2", "-1", "007", "65544", "2147483647", "-2147483648")
		if g.oneIn(40) {
			word = pick(g, "-", "+1", "é", "3x", "4-5", "2147483648", "-2147483649", "4294967297")
		}
		text.WriteString(pick(g, " ", " ", "\n", "\n", "\t", " \n\n ") + word)
	}
	return text.String() + pick(g, "", "\n")
}
