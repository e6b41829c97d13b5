package effect

// BindAll is [Bind] for a list: it runs ms from left to right, then f on their results.
func BindAll[D any](ms []Comp[D], f func([]D) Comp[D]) Comp[D] {
	return bindFrom(0, nil, ms, f)
}

// results is a list, last first. Unlike a slice it can be extended twice,
// which happens when a computation is resumed twice.
type results[D any] struct {
	last    D
	earlier *results[D]
}

func bindFrom[D any](i int, done *results[D], ms []Comp[D], f func([]D) Comp[D]) Comp[D] {
	for ; i < len(ms) && ms[i].question == nil; i++ {
		done = &results[D]{ms[i].answer, done}
	}
	if i < len(ms) {
		next, before := i+1, done
		return Bind(ms[i], func(d D) Comp[D] { return bindFrom(next, &results[D]{d, before}, ms, f) })
	}
	all := make([]D, len(ms))
	for ; done != nil; done = done.earlier {
		i--
		all[i] = done.last
	}
	return f(all)
}
