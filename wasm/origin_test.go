package wasm

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
)

func origins(c Code) (lines []string) {
	for instr, label := range c.Assemble().Labelled() {
		lines = append(lines, fmt.Sprint(instr, " ", label))
	}
	return lines
}

func TestTheInnermostOriginCounts(t *testing.T) {
	sum := From(Binary(Add, From(Label(LocalGet(0), "x"), "use"), Const(1)), "sum")
	require.Equal(t,
		[]string{"local.get 0 {x use}", "i32.const 1 {<nil> sum}", "i32.add {<nil> sum}", "drop <nil>"},
		origins(Drop(sum)))
	require.Equal(t, []string{"return {<nil> call}"}, origins(InPlaceOf(Label(Const(0), Placed{"x", "call"}), Return(Code{}))))
}

func TestAnOriginHidesNothing(t *testing.T) {
	seven := From(From(Const(7), "inner"), "outer")
	n, ok := seven.Constant()
	require.True(t, ok)
	require.EqualValues(t, 7, n)
	require.True(t, From(MarkImpure(seven), "it").Impure())
	require.Nil(t, seven.Hole())

	statement := From(Seq(LocalSet(0), seven), "yes")
	require.Equal(t,
		[]string{"local.get 0 {<nil> if}", "if {<nil> if}", "local.set 0 {<nil> yes}", "end {<nil> if}", "i32.const 1 <nil>"},
		origins(Seq(Discard(From(If(LocalGet(0), statement, seven), "if")), Const(1))))

	var last []Hole
	From(If(Leave("first"), From(Leave("yes"), "it"), Leave("no")), "if").VisitLast(func(h Hole) Code {
		last = append(last, h)
		return Code{}
	})
	require.Equal(t, []Hole{"yes", "no"}, last)
}
