package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
)

// A plain computation has one closure for its continuation, as in the paper: nil in an answer.
type plain struct {
	value int32
	name  string
	k     func(int32) plain
}

func (m plain) bind(f func(int32) plain) plain {
	if m.k == nil {
		return f(m.value)
	}
	return plain{name: m.name, k: func(v int32) plain { return m.k(v).bind(f) }}
}

func (m plain) handle(name string, value int32) plain {
	switch {
	case m.k == nil:
		return m
	case m.name == name:
		return m.k(value).handle(name, value)
	}
	return plain{name: m.name, k: func(v int32) plain { return m.k(v).handle(name, value) }}
}

type plainEval struct{ base arith.Eval }

func (plainEval) Int(n int32) plain { return plain{value: n} }

func (e plainEval) Var(name let.Name) plain { return plain{name: name.Text(), k: e.Int} }

func (e plainEval) Add(x, y plain) plain {
	return x.bind(func(a int32) plain {
		return y.bind(func(b int32) plain { return e.Int(e.base.Add(a, b)) })
	})
}

func (plainEval) Let(name let.Name, bound, body plain) plain {
	return bound.bind(func(v int32) plain { return body.handle(name.Text(), v) })
}

func (e plainEval) Observe(program plain) { e.base.Observe(program.value) }

// The queue of continuations is an optimisation: it must change neither order nor timing.
func TestSameTimingAsPlainClosures(t *testing.T) {
	reference := driver.Step{Run: func(s *driver.Session) {
		lang := plainEval{arith.Eval{Out: s.Out}}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	}}
	for p := range oracle.Programs(oracle.Lets, 1000) {
		require.Equal(t, steptest.Output(t, reference, p.Text, "-echo"), steptest.Output(t, step, p.Text, "-echo"))
	}
}
