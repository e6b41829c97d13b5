package bitwise_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestEveryOperator(t *testing.T) {
	defer exercise.Guard(t)
	for _, op := range []string{"|", "^", "&", "<<", ">>", ">>>"} {
		for _, form := range []string{"true %s 1", "1 %s true", "true %s true", "let b = true in b %s 1"} {
			exercise.Refuses(t, step, fmt.Sprintf(form, op), "Type error", "both operands must be ints")
		}
		exercise.Refuses(t, step, "not (1 "+op+" 1)", "Type error", "the result is an int")
		for _, left := range []string{"0", "-1"} {
			exercise.Runs(t, step, left+" "+op+" 1 / 0", "trap: integer divide by zero", "both operands are always evaluated")
		}
		exercise.Runs(t, step, "-2147483648 / -1 "+op+" 1 / 0", "trap: integer overflow", "the left operand is evaluated first")
	}
	exercise.Refuses(t, step, "not ~1", "Type error", "the result of ~ is an int")
	exercise.Runs(t, step, "let rec fun f(n): int = if n = 0 then 0 else 1 << n ^ f(n - 1) in f(3)", "14",
		"the right operand may come back to this very operator, so keep nothing in a global")
}

type operator struct {
	symbol string
	apply  func(x, y int32) int32
}

// rows has the binary operators on ints, loosest first.
var rows = [][]operator{
	{{"|", func(x, y int32) int32 { return x | y }}},
	{{"^", func(x, y int32) int32 { return x ^ y }}},
	{{"&", func(x, y int32) int32 { return x & y }}},
	{
		{"<<", func(x, n int32) int32 { return x << (n & 31) }},
		{">>", func(x, n int32) int32 { return x >> (n & 31) }},
		{">>>", func(x, n int32) int32 { return int32(uint32(x) >> (n & 31)) }},
	},
	{{"+", func(x, y int32) int32 { return x + y }}, {"-", func(x, y int32) int32 { return x - y }}},
	{{"*", func(x, y int32) int32 { return x * y }}},
}

// expression has no more parentheses than it needs as an operand of the row before loosest.
func expression(r *rand.Rand, loosest, size int, x int32) (string, int32) {
	switch {
	case r.IntN(8) == 0:
		text, value := expression(r, len(rows), size, x)
		return "~" + text, ^value
	case size == 1 && r.IntN(3) == 0:
		return "x", x
	case size == 1:
		n := int32(r.Uint32()) >> r.IntN(32)
		return fmt.Sprint(n), n
	}
	row, first := []int{0, 1, 2, 3, 3, 3, 4, 5}[r.IntN(8)], 1+r.IntN(size-1)
	op := rows[row][r.IntN(len(rows[row]))]
	left, a := expression(r, row, first, x)
	right, b := expression(r, row+1, size-first, x)
	text := left + " " + op.symbol + " " + right
	if row < loosest {
		text = "(" + text + ")"
	}
	return text, op.apply(a, b)
}

func TestRandomExpressions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 250, func(i int, r *rand.Rand) {
		x := r.Int32N(1000)
		text, value := expression(r, 0, 2+i/50%8, x)
		exercise.Runs(t, step, fmt.Sprintf("let x = %d in %s", x, text), fmt.Sprint(value),
			"check each operator's instruction and level; the three shifts share one level, and group to the left")
	})
}
