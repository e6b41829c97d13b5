package assign_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func generate(random *rand.Rand, cells map[string]*int32, size int) (string, int32) {
	name := string(rune('a' + random.IntN(2)))
	if size == 1 {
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
	random := rand.New(rand.NewPCG(1, 1))
	for size := range 200 {
		a, b := int32(1), int32(100)
		body, want := generate(random, map[string]*int32{"a": &a, "b": &b}, 1+size/10)
		exercise.Gives(t, step, "let a = 1 in let b = 100 in "+body, fmt.Sprint(want), "reads and changes happen from left to right")
	}
}
