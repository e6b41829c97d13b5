package parallel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/internal/drill"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/exercises/parallel"
	"example.com/vareffect/step8-toplevel/machine/lower"
	"example.com/vareffect/step8-toplevel/machine/stage"
)

var step = func() driver.Step {
	parts := stage.Ours()
	parts.Sequence = parallel.Sequence
	step := stage.New(parts)
	step.Name, step.Summary = "parallel", "is the machine stage, with your order of moves"
	step.Example = "let fun minus(a, b) = a - b in let fun from(a, b) = minus(b, a) in from(8, 50)"
	return step
}()

var spare = asm.Place{Kind: asm.Register, N: 20}

var kinds = []string{asm.Nowhere: "nowhere", asm.Register: "r", asm.Constant: "", asm.Slot: "slot", asm.Static: "static"}

func name(p asm.Place) string {
	if p == spare {
		return "spare"
	}
	return fmt.Sprint(kinds[p.Kind], p.N)
}

// parse reads moves such as "r0 = slot4, static8 = 7".
func parse(text string) (moves []lower.Move) {
	place := func(text string) (p asm.Place) {
		kind := strings.TrimRight(text, "0123456789")
		fmt.Sscan(text[len(kind):], &p.N)
		p.Kind = asm.Kind(slices.Index(kinds, kind))
		return p
	}
	for move := range strings.SplitSeq(text, ", ") {
		if to, from, ok := strings.Cut(move, " = "); ok {
			moves = append(moves, lower.Move{To: place(to), From: place(from)})
		}
	}
	return moves
}

// fault makes the moves of an order one at a time, and returns what is wrong with the result, or "".
func fault(moves, order []lower.Move) string {
	holds := map[asm.Place]asm.Place{spare: spare} // the place whose first value each has now
	for _, m := range moves {
		holds[m.To] = m.To
	}
	for _, m := range order {
		value, changes := holds[m.From]
		if _, mayChange := holds[m.To]; !mayChange {
			return name(m.To) + " may not be written"
		} else if holds[m.To] = m.From; changes {
			holds[m.To] = value
		}
	}
	for _, m := range moves {
		if holds[m.To] != m.From {
			return fmt.Sprintf("%s ends up with what was in %s", name(m.To), name(holds[m.To]))
		}
	}
	return ""
}

// takes checks that the solution does some moves rightly, in so many of its own.
func takes(t *testing.T, text string, fewest int, advice string) {
	t.Helper()
	want := fmt.Sprint("right, in ", fewest)
	drill.Gives(t, text, want, advice, func() string {
		order := parallel.Sequence(parse(text), spare)
		var shown []string
		for _, m := range order {
			shown = append(shown, name(m.To)+" = "+name(m.From))
		}
		if fault := fault(parse(text), order); fault != "" {
			return fault + ": " + strings.Join(shown, "; ")
		} else if len(order) != fewest {
			return fmt.Sprint("right, but in ", len(order), ": ", strings.Join(shown, "; "))
		}
		return want
	})
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestNoCycles(t *testing.T) {
	defer exercise.Guard(t)
	takes(t, "nothing", 0, "there may be no moves")
	takes(t, "r1 = r0", 1, "one move is its own order")
	takes(t, "r1 = r0, r2 = r1", 2, "r1 must be read before it is written")
	takes(t, "r2 = r1, r1 = r0, r3 = r2", 3, "the moves come in any order")
	takes(t, "r0 = r3, r1 = r0, r2 = r0", 3, "many moves may read one place")
	takes(t, "r4 = 4, slot4 = r4, static4 = slot4, r0 = 4", 4, "places of different kinds are different places")
}

func TestCycles(t *testing.T) {
	defer exercise.Guard(t)
	takes(t, "r0 = r1, r1 = r0", 3, "a cycle takes one more move, through spare")
	takes(t, "r0 = r1, r1 = r2, r2 = r0", 4, "a cycle of any length takes only one more")
	takes(t, "r0 = r1, r2 = r3, r1 = r0, r3 = r2", 6, "finish one cycle before spare is used for the next")
	takes(t, "r0 = slot0, slot0 = r0, r1 = 7", 4, "a cycle may pass through the frame")
}

func TestCyclesWithACopy(t *testing.T) {
	defer exercise.Guard(t)
	takes(t, "r0 = r1, r1 = r0, r2 = r0", 3, "once r2 has r0's value, r1 can read it there")
	takes(t, "r0 = r1, r1 = r2, r2 = r0, r3 = r2", 4, "the copy may be of any value of the cycle")
	takes(t, "r0 = r1, r1 = r0, r2 = r0, r3 = r2", 4, "the place for the copy may have to be read first")
	takes(t, "r0 = r1, r1 = r0, r2 = r0, r3 = r1, r4 = r3", 5, "a cycle may have many copies")
	takes(t, "r0 = r1, r1 = r0, r2 = r3, r3 = r2, r4 = r3", 6, "only one of these cycles needs spare")
}
