package livebytes_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestInFunctions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, stressed, "let fun f() = live() in let a = [7] in f() + a[0]", "19", "under -stress: a function that calls live may collect, so its callers save their roots")
	exercise.Runs(t, step, "let rec fun f(n) = if n = 0 then live() else let a = [n] in f(n - 1) + 0 * a[0] in f(100)", "1200", "the roots of every caller count, and the shadow stack itself does not")
	exercise.Runs(t, step, "let a = array(100000, 7) in live() + live() + a[99999]", "800023", "the count is right in either space, and when the space has grown")
	exercise.Runs(t, step, "let fun live(n) = n in live(5)", "5", "a program's own function hides yours")
}

// Each program makes arrays, reads some of them, and calls live in between.
func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 25, func(i int, r *rand.Rand) {
		type event struct {
			text  string
			array int // that it reads, or -1 for a call of live
			made  int // arrays so far
		}
		var events []event
		var lengths, lastRead []int
		for at := range 3 + i {
			e := event{"print(live()); ", -1, len(lengths)}
			if choice := r.IntN(3); choice == 1 {
				e.array, lengths, lastRead = e.made, append(lengths, r.IntN(9)), append(lastRead, at)
				e.text = fmt.Sprintf("let a%d = array(%d, 0) in print(length(a%[1]d)); ", e.array, lengths[e.array])
			} else if choice == 2 && e.made > 0 {
				e.array = r.IntN(e.made)
				e.text, lastRead[e.array] = fmt.Sprintf("print(length(a%d)); ", e.array), at
			}
			events = append(events, e)
		}
		var program, want strings.Builder
		for at, e := range events {
			printed := 0
			for a := range e.made {
				if lastRead[a] > at {
					printed += 8 + 4*lengths[a]
				}
			}
			if e.array >= 0 {
				printed = lengths[e.array]
			}
			program.WriteString(e.text)
			fmt.Fprint(&want, printed, " ")
		}
		exercise.Runs(t, step, program.String()+"live()", want.String()+"0", "an array takes 8 bytes and 4 for each element, and is live until its last read")
	})
}
