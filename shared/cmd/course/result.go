package main

// A result is how one exercise fared.
type result struct {
	*exercise
	verdicts map[string]verdict // by test
}

type verdict struct {
	passed bool
	reason string // in one line, if it failed
	output string
}

func (r result) passed() (n int) {
	for _, t := range r.tests {
		if r.verdicts[t.name].passed {
			n++
		}
	}
	return n
}

func (r result) score() float64 { return float64(r.points*r.passed()) / float64(len(r.tests)) }

// reasons says why tests failed, each reason once.
func (r result) reasons() (reasons []string) {
	for _, t := range r.tests {
		if v := r.verdicts[t.name]; !v.passed {
			reasons = append(reasons, without([]string{v.reason}, reasons)...)
		}
	}
	return reasons
}

// failRest gives v to the tests that have no verdict yet.
func (r result) failRest(v verdict) {
	for _, t := range r.tests {
		if _, done := r.verdicts[t.name]; !done {
			r.verdicts[t.name] = v
		}
	}
}

func newResults(exercises []*exercise) (results []result) {
	for _, e := range exercises {
		results = append(results, result{e, map[string]verdict{}})
	}
	return results
}

func total(results []result) (score, points float64) {
	for _, r := range results {
		score, points = score+r.score(), points+float64(r.points)
	}
	return score, points
}
