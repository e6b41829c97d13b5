package effect_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
)

type word string

func (word) At() source.Span { return source.Span{} }

func (w word) String() string { return string(w) }

func ask(w word) effect.Comp[string] { return effect.Ask[string](w) }

func join(x, y string) string { return x + y }

func shout(q effect.Question) effect.Comp[string] { return effect.Answer(strings.ToUpper(q.String())) }

func ExampleHandle() {
	greeting := effect.Lift2(join, effect.Answer("hello, "), ask("name"))
	_, done := greeting.Answered()
	fmt.Println(done)
	fmt.Println(effect.Handle(greeting, func(effect.Question) effect.Comp[string] {
		return effect.Answer("world")
	}).Answered())
	// Output:
	// false
	// hello, world true
}

func TestReplyRunsOutsideItsHandler(t *testing.T) {
	inner := effect.Handle(effect.Lift2(join, ask("a"), ask("b")), func(q effect.Question) effect.Comp[string] {
		if q == word("a") {
			return ask("b")
		}
		return effect.Answer("inner")
	})
	require.Equal(t, "Binner", effect.Top(effect.Handle(inner, shout)))
}

func TestResumingTwice(t *testing.T) {
	parts := []effect.Comp[string]{effect.Answer("<"), ask("a"), effect.Lift2(join, ask("b"), ask("c")), effect.Answer(">")}
	m := effect.BindAll(parts, func(all []string) effect.Comp[string] { return effect.Answer(strings.Join(all, " ")) })
	m = effect.Lift2(join, effect.Lift2(join, m, ask("d")), effect.Lift2(join, ask("e"), m))
	echo := func(q effect.Question) effect.Comp[string] { return effect.Answer(q.String()) }
	require.Equal(t, "< A BC >DE< A BC >", effect.Top(effect.Handle(m, shout)))
	require.Equal(t, "< a bc >de< a bc >", effect.Top(effect.Handle(m, echo)))
}

func TestTopReportsTheFirstQuestion(t *testing.T) {
	err := source.Catch(func() { effect.Top(effect.Lift2(join, ask("a"), ask("b"))) })
	require.EqualError(t, err, "Unbound a")
}
