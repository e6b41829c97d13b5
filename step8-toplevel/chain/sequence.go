package chain

import "example.com/vareffect/step3-eff/effect"

// A Sequence runs computations one after another under a single handler.
//
// The handler may keep a table that the links add to. A link's questions are
// asked after the earlier links have arrived and before the later ones, so
// the table always holds just what is in scope. It can run only once.
type Sequence[D any] struct {
	Handler effect.Handler[D]
	// Outermost, if set, is all there is outside. Then no link need wait for
	// the end: each is run as it comes, and an open question is an error.
	Outermost effect.Handler[D]
	sofar     effect.Comp[D]
}

// Link adds m to the sequence. Arrive is called with its result, when it has one.
func (s *Sequence[D]) Link(m effect.Comp[D], arrive func(D)) {
	s.sofar = effect.Lift2(func(_, result D) D {
		arrive(result)
		return result
	}, s.sofar, m)
	if s.Outermost != nil {
		s.sofar = effect.Answer(effect.Top(effect.Handle(effect.Handle(s.sofar, s.Handler), s.Outermost)))
	}
}

// End returns the whole sequence, with last as its last computation and its result.
func (s *Sequence[D]) End(last effect.Comp[D]) effect.Comp[D] {
	return effect.Handle(effect.Bind(s.sofar, func(D) effect.Comp[D] { return last }), s.Handler)
}
