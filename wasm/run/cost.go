package run

import (
	"slices"
	"time"

	"example.com/vareffect/wasm"
)

// A cost is what wazero's compiler is expected to take.
type cost struct {
	time  time.Duration
	bytes int64
}

// compileCost adds up the functions' times. The compiler reuses most of its memory for each.
func compileCost(m *wasm.Module) (total cost) {
	var s survey
	var kept int64
	for i := m.Imports(); i < m.Len(); i++ {
		f := m.Func(i)
		c := s.cost(m, f)
		total = cost{total.time + c.time, max(total.bytes, c.bytes)}
		kept += 500 + 30*int64(f.Body.Size())
	}
	total.bytes += kept
	return total
}

// A survey finds how many values are live at each branch of a function.
type survey struct {
	locals []local
	open   []block
	loops  []int // indexes into open
	blocks int   // opened so far
	change []int // at each branch, in the number of live values
}

type local struct {
	counted int   // the branch up to which it is counted; -1 before its first use
	set     block // the block and the branch of its last assignment, if it has not been read since
}

type block struct {
	id, depth, branch int
	carried           []int // of a loop: the locals that are live all the way round
}

func (s *survey) now() int { return len(s.change) - 1 }

func (s *survey) cost(m *wasm.Module, f wasm.Func) cost {
	s.locals = slices.Grow(s.locals[:0], len(f.Params)+f.Locals)[:len(f.Params)+f.Locals]
	clear(s.locals)
	s.open, s.loops, s.change = s.open[:0], s.loops[:0], append(s.change[:0], 0)
	s.enter()
	for instr := range f.Body.Instrs() {
		switch op := instr.Op; op {
		case wasm.OpLocalGet, wasm.OpLocalSet, wasm.OpLocalTee:
			if uint32(instr.Arg) >= uint32(len(s.locals)) {
				break // wazero will object
			} else if op == wasm.OpLocalGet {
				s.read(int(instr.Arg))
			} else {
				s.locals[instr.Arg].set = s.here()
			}
		case wasm.OpLoop:
			s.loops = append(s.loops, len(s.open))
			s.change = append(s.change, 0, 0) // one for its poll
			s.enter()
		case wasm.OpIf:
			s.change = append(s.change, 0)
			s.enter()
		case wasm.OpBlock:
			s.enter()
		case wasm.OpBrIf:
			s.change = append(s.change, 0)
		case wasm.OpElse:
			s.leave()
			s.enter()
		case wasm.OpEnd:
			s.leave()
		}
	}
	var live, sum, squares float64
	for _, change := range s.change[:s.now()] {
		live += float64(change)
		sum, squares = sum+live, squares+live*live
	}
	size, branches := float64(f.Body.Size()), float64(s.now())
	return cost{
		time:  time.Duration(10_000 + 1000*size + 25*branches*branches + 700*sum + 2*squares),
		bytes: int64(400*size + 5000*branches + 140*sum),
	}
}

func (s *survey) here() block {
	b := s.open[len(s.open)-1]
	return block{id: b.id, depth: b.depth, branch: s.now()}
}

func (s *survey) enter() {
	s.blocks++
	s.open = append(s.open, block{id: s.blocks, depth: len(s.open), branch: s.now()})
}

func (s *survey) leave() {
	last := len(s.open) - 1
	if last == 0 {
		return // wazero will object
	}
	for _, i := range s.open[last].carried {
		s.count(i, s.locals[i].counted)
	}
	if n := len(s.loops) - 1; n >= 0 && s.loops[n] == last {
		s.loops = s.loops[:n]
	}
	s.open = s.open[:last]
}

// read counts a local as live since it was last read, or since an assignment that cannot have been skipped.
func (s *survey) read(i int) {
	l := &s.locals[i]
	from := l.counted
	if set := l.set; set.depth < len(s.open) && s.open[set.depth].id == set.id {
		from = max(from, set.branch)
	}
	outermost, _ := slices.BinarySearchFunc(s.loops, from+1, func(loop, branch int) int { return s.open[loop].branch - branch })
	if outermost < len(s.loops) {
		loop := &s.open[s.loops[outermost]]
		loop.carried = append(loop.carried, i)
	}
	s.count(i, from)
}

func (s *survey) count(i, from int) {
	s.change[from]++
	s.change[s.now()]--
	s.locals[i].counted = s.now()
}
