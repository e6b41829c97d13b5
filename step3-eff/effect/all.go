package effect

// BindAll is [Bind] for a list: it runs ms from left to right, then f on their results.
func BindAll[D any](ms []Comp[D], f func([]D) Comp[D]) Comp[D] {
	return (&arguments[D]{ms, f}).from(0, nil)
}

type arguments[D any] struct {
	all []Comp[D]
	f   func([]D) Comp[D]
}

// results is a list, last first. Unlike a slice it can be extended twice,
// which happens when a computation is resumed twice.
type results[D any] struct {
	last    D
	earlier *results[D]
}

// from goes on at the ith computation, given the results of those that had to ask before it.
func (a *arguments[D]) from(i int, asked *results[D]) Comp[D] {
	for ; i < len(a.all); i++ {
		if m, next := a.all[i], i+1; m.question != nil {
			return Bind(m, func(d D) Comp[D] { return a.from(next, &results[D]{d, asked}) })
		}
	}
	ds, left := make([]D, len(a.all)), asked
	for i := len(ds) - 1; i >= 0; i-- {
		if ds[i] = a.all[i].answer; a.all[i].question != nil {
			ds[i], left = left.last, left.earlier
		}
	}
	return a.f(ds)
}
