package dynamic_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestRandomCallers(t *testing.T) {
	defer exercise.Guard(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		a, b, c := random.Int32(), random.Int32(), random.Int32()
		program := fmt.Sprintf("let fun f(p, q) = x + q in let fun g(x) = f(x, %d) in g(%d) + (let x = %d in f(0, x) + g(1))", a, b, c)
		exercise.Gives(t, step, program, fmt.Sprint(b+a+c+c+1+a), "each call runs the body afresh")
	}
}
