package trial

import (
	"fmt"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A Result is how one exercise fared.
type Result struct {
	*catalog.Exercise
	Verdicts map[string]Verdict // by test
	// Vet is what keeps "go test" from running tests that all pass. It costs no points.
	Vet string
	// Refused is what [InPlace] found that grading would not take. It costs all the points.
	Refused []string
}

// A Verdict is how one test fared.
type Verdict struct {
	Passed bool
	Reason string // in one line, if it failed
	Output string
}

// Passed counts the tests that passed.
func (r Result) Passed() (n int) {
	for _, t := range r.Tests {
		if r.Verdicts[t.Name].Passed {
			n++
		}
	}
	return n
}

// Score is the exercise's points, shared equally among its tests.
func (r Result) Score() float64 {
	if r.Refused != nil {
		return 0
	}
	return float64(r.Points*r.Passed()) / float64(len(r.Tests))
}

// Solved reports whether "go test" would pass. If not, there are [Result.Reasons].
func (r Result) Solved() bool { return r.Reasons() == nil }

// Status says in a few words how far the exercise is.
func (r Result) Status() string {
	if r.Solved() {
		return "solved"
	}
	if r.Refused != nil {
		return "grade would refuse it"
	}
	if r.Vet != "" {
		return "fails go vet"
	}
	return fmt.Sprintf("%d of %d tests", r.Passed(), len(r.Tests))
}

// Reasons says why "go test" would fail, each reason once and in one line.
func (r Result) Reasons() (reasons []string) {
	for _, refusal := range r.Refused {
		reasons = append(reasons, "grade would refuse "+refusal)
	}
	for _, t := range r.Tests {
		if v := r.Verdicts[t.Name]; !v.Passed && !slices.Contains(reasons, v.Reason) {
			reasons = append(reasons, v.Reason)
		}
	}
	if r.Vet != "" {
		reasons = append(reasons, "go vet (costs no points): "+r.Vet)
	}
	return reasons
}

func (r Result) decided() bool { return len(r.Verdicts) == len(r.Tests) }

// fail gives v to those of some tests that have no verdict yet.
func (r Result) fail(tests []catalog.Test, v Verdict) {
	for _, t := range tests {
		if _, done := r.Verdicts[t.Name]; !done {
			r.Verdicts[t.Name] = v
		}
	}
}

func newResults(exercises []*catalog.Exercise) (results []Result) {
	for _, e := range exercises {
		results = append(results, Result{Exercise: e, Verdicts: map[string]Verdict{}})
	}
	return results
}

// Total adds up the scores, and the points that there were to get.
func Total(results []Result) (score, points float64) {
	for _, r := range results {
		score, points = score+r.Score(), points+float64(r.Points)
	}
	return score, points
}

// A Failure is what some tests said alike.
type Failure struct {
	Tests []string
	Verdict
}

// Failures lists them in the tests' order.
func (r Result) Failures() (all []Failure) {
	for _, t := range r.Tests {
		v := r.Verdicts[t.Name]
		if i := slices.IndexFunc(all, func(f Failure) bool { return f.Verdict == v }); i >= 0 {
			all[i].Tests = append(all[i].Tests, t.Name)
		} else if !v.Passed {
			all = append(all, Failure{[]string{t.Name}, v})
		}
	}
	return all
}
