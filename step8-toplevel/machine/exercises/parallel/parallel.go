// Package parallel puts moves that happen all at once in the shortest order.
package parallel

import (
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/lower"
)

// Sequence returns the fewest moves that, one at a time, do what the given ones do all at once.
func Sequence(moves []lower.Move, spare asm.Place) []lower.Move {
	// BEGIN SOLUTION
	wants := map[asm.Place]asm.Place{} // for each To that has not been written yet, its From
	now := map[asm.Place]asm.Place{}   // for each From, where its value is to be read
	for _, m := range moves {
		wants[m.To], now[m.From] = m.From, m.From
	}
	var order []lower.Move
	// fill writes a place that nobody needs. The copy is safe for good, so the place that it read is not needed either.
	fill := func(to asm.Place) {
		for from, waits := wants[to]; waits; from, waits = wants[to] {
			order = append(order, lower.Move{To: to, From: now[from]})
			delete(wants, to)
			now[from], to = to, from
		}
	}
	for _, m := range moves {
		if _, read := now[m.To]; !read {
			fill(m.To)
		}
	}
	for _, m := range moves { // what is left is cycles, with no copy outside
		if _, waits := wants[m.To]; waits {
			order = append(order, lower.Move{To: spare, From: m.To})
			now[m.To] = spare
			fill(m.To)
		}
	}
	return order
	// END SOLUTION
}
