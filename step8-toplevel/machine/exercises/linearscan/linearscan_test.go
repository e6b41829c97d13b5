package linearscan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/internal/drill"
	"example.com/vareffect/step8-toplevel/machine/exercises/linearscan"
	"example.com/vareffect/step8-toplevel/machine/regs"
	"example.com/vareffect/step8-toplevel/machine/stage"
)

var step = func() driver.Step {
	step := with(linearscan.Allocate)
	step.Name, step.Summary = "linearscan", "is the machine stage, with your allocator"
	return step
}()

func with(allocate regs.Allocator) driver.Step {
	parts := stage.Ours()
	parts.Allocate = allocate
	return stage.New(parts)
}

var ours = with(regs.Colour)

func show(l regs.Life) string { return fmt.Sprint(l.Start, "..", l.End) }

// fault returns the first of the statement's rules that an answer breaks, or "".
func fault(lives []regs.Life, n int, answer []int) string {
	if len(answer) != len(lives) {
		return fmt.Sprintf("%d places for %d lives", len(answer), len(lives))
	}
	excused := make([]bool, len(lives)) // more than n overlap somewhere in it
	var live []int
	for i, life := range lives {
		live = slices.DeleteFunc(live, func(j int) bool { return lives[j].End <= life.Start })
		if answer[i] != regs.InFrame && (answer[i] < 0 || answer[i] >= n) {
			return fmt.Sprintf("%s has register %d, and there are %d", show(life), answer[i], n)
		}
		for _, j := range live {
			if answer[i] == answer[j] && answer[i] != regs.InFrame {
				return fmt.Sprintf("%s and %s both have register %d", show(lives[j]), show(life), answer[i])
			}
		}
		live = append(live, i)
		for _, j := range live {
			excused[j] = excused[j] || len(live) > n
		}
	}
	for i, life := range lives {
		if answer[i] == regs.InFrame && !excused[i] {
			return fmt.Sprintf("%s is in the frame, though nowhere in it do more than %d overlap", show(life), n)
		}
	}
	return ""
}

const valid = "an answer that keeps the rules"

// scans checks the answer for some lives, each a start and an end.
func scans(t *testing.T, n int, advice string, spans ...[2]int) {
	t.Helper()
	var lives []regs.Life
	subject := []string{fmt.Sprint("n = ", n)}
	for _, span := range spans {
		value := &graph.Value{Op: graph.Param, ID: int32(span[0]), Source: new(graph.Source)}
		lives = append(lives, regs.Life{Value: value, Start: span[0], End: span[1], Cost: float64(2 + span[1]%3)})
		subject = append(subject, show(lives[len(lives)-1]))
	}
	drill.Gives(t, strings.Join(subject, ", "), valid, advice, func() string {
		answer := linearscan.Scan(slices.Clone(lives), n)
		if fault := fault(lives, n, answer); fault != "" {
			return fmt.Sprint(fault, ": ", answer)
		}
		return valid
	})
}

// allocates runs a program on the emulator. Where the solution breaks a rule, it says so, and does not run what may never end.
func allocates(t *testing.T, program, want string, registers int) {
	t.Helper()
	found := valid
	drill.Emulates(t, with(func(f *regs.Func, n int) []int {
		if fault := fault(f.Lives(), n, linearscan.Scan(f.Lives(), n)); fault != "" {
			found = fmt.Sprintf("in %s, %s", f, fault)
			return regs.Colour(f, n)
		}
		return linearscan.Allocate(f, n)
	}), program, want, "the program must do what it did", "-registers", fmt.Sprint(registers))
	exercise.Same(t, program, found, valid, fmt.Sprint("under -registers ", registers, ": the lives of a real program"))
}

// saves checks that the solution saves half the loads and stores that our allocator does.
func saves(t *testing.T, program, want string, registers int, advice string) {
	t.Helper()
	allocates(t, program, want, registers)
	traffic := func(step driver.Step, registers int) int {
		_, counts := drill.Count(t, step, program, "-registers", fmt.Sprint(registers))
		return counts[1] + counts[2]
	}
	most := (traffic(ours, 0) + traffic(ours, registers)) / 2
	drill.AtMost(t, program, traffic(step, registers), most, "loads and stores", fmt.Sprint("under -registers ", registers, ": ", advice))
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestEnoughRegisters(t *testing.T) {
	defer exercise.Guard(t)
	scans(t, 2, "there may be no lives")
	scans(t, 2, "lives that overlap have different registers", [2]int{0, 5}, [2]int{1, 3})
	scans(t, 1, "a register is free again when its life has ended", [2]int{0, 2}, [2]int{3, 5})
	scans(t, 1, "a life that ends where another starts does not overlap it", [2]int{0, 2}, [2]int{2, 5})
	scans(t, 2, "lives need not end in the order in which they start", [2]int{0, 9}, [2]int{1, 3}, [2]int{4, 6})
	scans(t, 3, "many lives may end before the next starts", [2]int{0, 3}, [2]int{1, 3}, [2]int{2, 3}, [2]int{4, 9}, [2]int{5, 9}, [2]int{6, 9})
}

func TestTooFew(t *testing.T) {
	defer exercise.Guard(t)
	scans(t, 1, "one of the two goes to the frame", [2]int{0, 3}, [2]int{1, 9})
	scans(t, 1, "a life that loses its register is in the frame from its start", [2]int{0, 9}, [2]int{1, 3})
	scans(t, 0, "there may be no registers at all", [2]int{0, 2}, [2]int{1, 3})
	scans(t, 1, "a life in the frame frees no register when it ends", [2]int{0, 5}, [2]int{1, 9}, [2]int{2, 4}, [2]int{6, 12}, [2]int{10, 11}, [2]int{12, 13})
}

func TestLoadsAndStores(t *testing.T) {
	defer exercise.Guard(t)
	saves(t, "let fun f(a, b, c) = let var i = 0 in while i < 500 do i := i + 1 done; i + a + b + c in f(1, 2, 3)", "506", 3,
		"a, b and c have the registers first, but the loop needs them more")
}
