package plain_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step3-eff/internal/plain"
)

func stepOf[R any](lift func(arith.Eval) let.Lang[R]) driver.Step {
	return driver.Step{Run: func(s *driver.Session) {
		lang := lift(arith.Eval{Out: s.Out})
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	}}
}

var (
	closures = stepOf(func(base arith.Eval) let.Lang[plain.Comp] { return plain.Eval{Base: base} })
	queue    = stepOf(func(base arith.Eval) let.Lang[effect.Comp[int32]] { return eff.Lift(base, nil) })
)

// With -echo, equal output means the same sums, in the same order, after the same lines.
func TestSamePrograms(t *testing.T) {
	for p := range oracle.Programs(oracle.Lets, 1000) {
		require.Equal(t, steptest.Output(t, closures, p.Text, "-echo"), steptest.Output(t, queue, p.Text, "-echo"))
	}
}

func TestUnbound(t *testing.T) {
	require.Contains(t, steptest.Error(t, closures, "let x = 1 in x + y + z"), "Unbound variable y")
}

// operations are what the two versions of the effect have in common.
type operations[C any] struct {
	answer func(int32) C
	ask    func(string) C
	bind   func(C, func(int32) C) C
	lift2  func(func(a, b int32) int32, C, C) C
	handle func(C, func(string) C) C
}

type name string

func (name) At() source.Span  { return source.Span{} }
func (n name) String() string { return string(n) }

// history builds a random computation and runs it twice. It returns every call
// of an operator, a continuation or a handler, in order.
func history[C any](o operations[C], seed uint64) (events []string) {
	note := func(what ...any) { events = append(events, fmt.Sprintln(what...)) }
	random := rand.New(rand.NewPCG(seed, 0))
	var build func(depth int) C
	build = func(depth int) C {
		id, variable := random.Int32N(1000), string('a'+random.Int32N(3))
		if depth == 0 || random.IntN(8) == 0 {
			if random.IntN(3) == 0 {
				return o.answer(id)
			}
			return o.ask(variable)
		}
		x, y := build(depth-1), build(depth-1)
		switch random.IntN(4) {
		case 0:
			return o.bind(x, func(v int32) C { note("bind", id, v); return y })
		case 1: // y is a reply that may ask, and may be resumed many times
			return o.handle(x, func(asked string) C {
				if note("handle", id, asked); asked == variable {
					return y
				}
				return o.ask(asked)
			})
		}
		return o.lift2(func(a, b int32) int32 { note("operator", id, a, b); return 31*a + b }, x, y)
	}
	m := build(5)
	for run := range int32(2) {
		note("run", run)
		answered := o.handle(m, func(asked string) C { note("top", asked); return o.answer(int32(len(events))) })
		o.bind(answered, func(v int32) C { note("result", v); return o.answer(v) })
	}
	return events
}

// Programs alone never make a reply ask something new, or resume a computation twice.
func TestSameHistories(t *testing.T) {
	type comp = effect.Comp[int32]
	withClosures := operations[plain.Comp]{plain.Answer, plain.Ask, plain.Bind, plain.Lift2, plain.Handle}
	withQueue := operations[comp]{
		answer: effect.Answer[int32],
		ask:    func(n string) comp { return effect.Ask[int32](name(n)) },
		bind:   effect.Bind[int32],
		lift2:  effect.Lift2[int32],
		handle: func(m comp, h func(string) comp) comp {
			return effect.Handle(m, func(q effect.Question) comp { return h(q.String()) })
		},
	}
	for seed := range uint64(1000) {
		require.Equal(t, history(withClosures, seed), history(withQueue, seed), "seed %d", seed)
	}
}

// BenchmarkSum adds up one variable n times, which is quadratic with closures.
func BenchmarkSum(b *testing.B) {
	for _, n := range []int{100, 1000, 10_000} {
		b.Run(fmt.Sprint("closures/", n), func(b *testing.B) { steptest.Benchmark(b, closures, "sum", n) })
		b.Run(fmt.Sprint("queue/", n), func(b *testing.B) { steptest.Benchmark(b, queue, "sum", n) })
	}
}
