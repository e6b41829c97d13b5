package assign_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

// generate returns an expression and its value, and does to cells what it would.
func generate(random *rand.Rand, cells map[string]*int32, size int) (string, int32) {
	name := string(rune('a' + random.IntN(2)))
	if n := random.Int32N(4); size == 1 && random.IntN(4) == 0 {
		return fmt.Sprint(n), n
	} else if size == 1 {
		return name, *cells[name]
	}
	first := 1 + random.IntN(size-1)
	left, x := generate(random, cells, first)
	kind := random.IntN(4)
	switch kind {
	case 0:
		cells = maps.Clone(cells)
		cells[name] = &x
	case 1:
		*cells[name] = x
	}
	before := x
	right, y := generate(random, cells, size-first)
	if kind < 2 {
		return fmt.Sprintf("(%s %s = %s in %s)", []string{"let", "set"}[kind], name, left, right), y
	}
	return "(" + left + " + " + right + ")", before + y
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	const n = 200
	exercise.EachCase(t, n, func(i int, random *rand.Rand) {
		a, b := int32(10), int32(1000)
		body, want := generate(random, map[string]*int32{"a": &a, "b": &b}, 2+20*i/n)
		exercise.Gives(t, step, "let a = 10 in let b = 1000 in "+body, fmt.Sprint(want), "reads and changes go to the nearest let, from left to right")
	})
}
