package lower

import (
	"slices"

	"example.com/vareffect/step8-toplevel/machine/asm"
)

// A Move copies what is in one place to another.
type Move struct{ To, From asm.Place }

// moveAll makes f.moves as if all at once.
func (f *function) moveAll() {
	needed := slices.DeleteFunc(f.moves, func(m Move) bool { return m.To == m.From || m.To.Kind == asm.Nowhere })
	if len(needed) > 1 {
		needed = f.Sequence(needed, f.shape.Spare())
	}
	for _, m := range needed {
		f.move(m.To, m.From)
	}
}

// Sequence puts moves that are meant to happen all at once in an order, in which none overwrites
// what another has yet to read. No two have one To, and spare is in none of them.
func Sequence(moves []Move, spare asm.Place) (order []Move) {
	from, readers := map[asm.Place]asm.Place{}, map[asm.Place]int{}
	for _, m := range moves {
		from[m.To] = m.From
		readers[m.From]++
	}
	// A move is safe once nobody has to read its To. To make it may free the place that it read.
	for _, m := range moves {
		for to := m.To; from[to].Kind != asm.Nowhere && readers[to] == 0; to = order[len(order)-1].From {
			order = append(order, Move{to, from[to]})
			readers[from[to]]--
			delete(from, to)
		}
	}
	// All that is left is in cycles. Each swap puts one value right, and the last puts two.
	for _, m := range moves {
		for to := m.To; from[to].Kind != asm.Nowhere; {
			next := from[to]
			if next != m.To {
				order = append(order, Move{spare, to}, Move{to, next}, Move{next, spare})
			}
			delete(from, to)
			to = next
		}
	}
	return order
}
