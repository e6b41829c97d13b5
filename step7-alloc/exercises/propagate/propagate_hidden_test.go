package propagate_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomValues(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let a = 1 + 2 in let y = (let z = a + a in z) in y + (let b = 5 + 5 in b + b) + y", "32", "the read of an inlined variable is no copy", "-run")
	for p := range oracle.Programs(oracle.Lets, 200) {
		exercise.Gives(t, step, p.Text, p.Want, "a count that is too low frees a local too soon", "-run")
	}
}

func TestRandomCopies(t *testing.T) {
	defer exercise.Guard(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		copies, body, simpler := "", "0", "0"
		n := 1 + random.IntN(4)
		for i := range n {
			copies += fmt.Sprintf("let v%d = v%d in ", i+1, random.IntN(i+1))
		}
		for range random.IntN(4) {
			body, simpler = body+fmt.Sprint(" + v", random.IntN(n+1)), simpler+" + v0"
		}
		start := fmt.Sprintf("let v0 = %d + 1 in ", random.IntN(1000))
		like(t, start+copies+body, start+simpler, "a copy of a copy is the original")
	}
}
