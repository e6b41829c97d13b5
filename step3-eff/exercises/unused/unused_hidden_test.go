package unused_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// A model has step 3's timing without its computations: each expression, once
// parsed, runs until it needs a variable from outside, and keeps what it has done.
type model struct {
	values   map[*oracle.Expr]int32
	warnings map[*oracle.Expr]string
	out      strings.Builder
}

func (m *model) parse(e *oracle.Expr) {
	for _, arg := range e.Args {
		m.parse(arg)
	}
	m.run(e, map[string]int32{})
}

// run reports whether e has finished.
func (m *model) run(e *oracle.Expr, scope map[string]int32) bool {
	if _, done := m.values[e]; done {
		return true
	}
	value, done := e.N, true
	switch e.Op {
	case "var":
		value, done = scope[e.Name]
	case "+":
		if done = m.run(e.Args[0], scope) && m.run(e.Args[1], scope); done {
			value = m.values[e.Args[0]] + m.values[e.Args[1]]
			fmt.Fprintln(&m.out, "   =>", value)
		}
	case "let":
		if !m.run(e.Args[0], scope) {
			return false
		}
		inner := maps.Clone(scope)
		inner[e.Name] = m.values[e.Args[0]]
		if done = m.run(e.Args[1], inner); done {
			value = m.values[e.Args[1]]
			m.out.WriteString(m.warnings[e])
		}
	}
	if done {
		m.values[e] = value
	}
	return done
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Lets, 200, nil, func(_ int, p oracle.Program) {
		m := model{values: map[*oracle.Expr]int32{}, warnings: map[*oracle.Expr]string{}}
		at := 0
		for _, e := range p.Tree.Parts() {
			if e.Op != "let" {
				continue
			}
			if at += strings.Index(p.Text[at:], "let ") + len("let "); !slices.Contains(e.Args[1].Free(), e.Name) {
				m.warnings[e] = fmt.Sprintf("unused %s 1:%d\n", e.Name, at+1)
			}
		}
		m.parse(p.Tree)
		exercise.Prints(t, step, p.Text, m.out.String()+p.Want+"\n", "the sums come as in step 3, and each warning when its let's body has finished")
	})
}
