package exercise

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"example.com/vareffect/shared/oracle"
)

// What shrinking may cost is counted, and not timed, so that a report is the same on every machine.
const (
	mostRuns  = 300  // of the student's code
	mostEdits = 6000 // of a tape, most of which make a longer program, which is not run
)

// attempts has, for each *testing.T that is trying a case, a func(check) bool: whether the check is worth a run.
var attempts sync.Map

// giveUp is the panic that ends a case which is of no use.
type giveUp struct{}

func admit(t *testing.T, c check) {
	if worthARun, trying := attempts.Load(t); trying && !worthARun.(func(check) bool)(c) {
		panic(giveUp{})
	}
}

func always(check) bool { return true }

// attempt runs one case, and returns its failure, if any, instead of ending the test.
func attempt(t *testing.T, worthARun func(check) bool, test func()) (failed *failure) {
	attempts.Store(t, worthARun)
	defer attempts.Delete(t)
	defer func() {
		switch r := recover().(type) {
		case nil, giveUp:
		case failure:
			failed = &r
		default:
			failed = &failure{text: explain(r)}
			if c, ok := r.(crash); ok && c.value != unsolved {
				failed.check = c.check
			}
		}
	}()
	test()
	return nil
}

// size is 0 for a failure that shows no program, and so has nothing to shrink.
func (c check) size() int { return len(c.program) + len(c.input) }

// failingProgram finds a program that fails, and then takes the smallest edit of it that fails too, for as long as there is one.
func failingProgram(t *testing.T, language oracle.Language, n int, variables map[string]int32, test func(int, oracle.Program)) (f *failure) {
	var tree *oracle.Expr
	fails := func(i int, p oracle.Program) bool {
		intact := p.Tree.Clone()
		again := attempt(t, always, func() { test(i, p) })
		if again == nil || f != nil && again.size() == 0 {
			return false
		}
		f, tree = again, intact
		return true
	}
	for i, p := range Programs(language, n, variables) {
		if !fails(i, p) {
			continue
		}
		tried := map[string]bool{}
		shrink := func() bool {
			for p := range oracle.Simpler(language, tree, variables) {
				if isNew := !tried[p.Text]; isNew && len(tried) < mostRuns {
					if tried[p.Text] = true; fails(i, p) {
						return true
					}
				}
			}
			return false
		}
		for f.size() > 0 && shrink() {
		}
		return f
	}
	return nil
}

func failingCase(t *testing.T, n int, test func(int, *rand.Rand)) *failure {
	source := rand.NewPCG(1, 1)
	for i := range Cases(n) {
		recorded := &tape{fresh: source}
		if f := attempt(t, always, func() { test(i%n, rand.New(recorded)) }); f != nil {
			return shrinkTape(t, f, i%n, recorded.numbers, test)
		}
	}
	return nil
}

// A tape is a source of random numbers that first plays those that it has, and then records new ones.
type tape struct {
	numbers []uint64
	used    int
	limit   int // if not 0: an edit can make a generator go on for ever
	fresh   rand.Source
}

func (t *tape) Uint64() uint64 {
	if t.used == len(t.numbers) {
		t.numbers = append(t.numbers, t.fresh.Uint64())
	}
	if t.used++; t.used == t.limit {
		panic(giveUp{})
	}
	return t.numbers[t.used-1]
}

// shrinkTape edits the random numbers that a case was made of, and lowers its number, i. Whatever the
// test's generator makes of those is a case as good as any other, with its own right answer.
func shrinkTape(t *testing.T, f *failure, i int, numbers []uint64, test func(int, *rand.Rand)) *failure {
	r, tried := rand.New(rand.NewPCG(2, 2)), map[[2]string]bool{}
	for edits := 0; edits < mostEdits && len(tried) < mostRuns && f.size() > 0; edits++ {
		j, edited := i, &tape{numbers: edit(r, numbers), limit: 2*len(numbers) + 50, fresh: r}
		if r.IntN(4) == 0 {
			j = r.IntN(i + 1)
		}
		admitted := false // the first check decides for the whole case
		again := attempt(t, func(c check) bool {
			if key := [2]string{c.program, c.input}; !admitted && c.size() < f.size() && !tried[key] {
				admitted, tried[key] = true, true
			}
			return admitted
		}, func() { test(j, rand.New(edited)) })
		if again != nil && again.size() > 0 && again.size() < f.size() {
			f, i, numbers = again, j, edited.numbers[:edited.used]
		}
	}
	return f
}

// edit drops a run of numbers, or changes one, and perhaps does so again.
func edit(r *rand.Rand, numbers []uint64) []uint64 {
	const low = 1 << 32 // IntN and its like make 0 of this; of 0 itself they may ask for another
	numbers = slices.Clone(numbers)
	for more := true; more && len(numbers) > 0; more = r.IntN(2) == 0 {
		at := r.IntN(len(numbers))
		switch r.IntN(4) {
		case 0:
			numbers[at] = low
		case 1:
			numbers[at] = r.Uint64()
		default:
			numbers = slices.Delete(numbers, at, at+1+r.IntN(1+r.IntN(len(numbers)-at)))
		}
	}
	return numbers
}
