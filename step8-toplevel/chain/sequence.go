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
	if s.Outermost != nil {
		arrive(s.runNow(m))
		return
	}
	s.sofar = effect.Bind(s.next(m), func(result D) effect.Comp[D] {
		arrive(result)
		return effect.Answer(result)
	})
}

// End returns the whole sequence, with last as its last computation and its result.
func (s *Sequence[D]) End(last effect.Comp[D]) effect.Comp[D] {
	return effect.Handle(s.next(last), s.Handler)
}

// next is the links so far, and then m.
func (s *Sequence[D]) next(m effect.Comp[D]) effect.Comp[D] {
	if _, finished := s.sofar.Answered(); finished {
		return m
	}
	return effect.Bind(s.sofar, func(D) effect.Comp[D] { return m })
}

// runNow takes m through both handlers. A question that is still open then is an error.
func (s *Sequence[D]) runNow(m effect.Comp[D]) D {
	m = effect.Handle(m, s.Handler)
	m = effect.Handle(m, s.Outermost)
	return effect.Top(m)
}
