package run

import (
	"slices"

	"example.com/vareffect/wasm"
)

// A survey measures, in one pass over a function, what makes it hard to
// compile. Its places are counted in branches. The code may not be valid.
type survey struct {
	instrs, calls int
	uses          int     // of locals
	checks        int     // instructions that may trap
	deepest       int     // nesting of loops
	operands      float64 // waiting on the stack, added up over the branches
	bounds        float64 // addresses that the compiler remembers having checked, likewise
	change        []int   // at each branch, in the number of live locals

	globals   int  // of the module
	framed    bool // the function was spilled, so it has one address for each loop
	addresses int
	height    int // of the stack
	locals    []local
	open      []block
	loops     []int // indexes into open
}

type local struct {
	counted int   // the branch up to which it is counted as live
	set     place // its last assignment
}

type place struct{ block, depth, branch int }

type block struct {
	start     place
	height    int   // of the stack below it
	results   int   // how many values it leaves
	forgets   bool  // an arm of an if forgets its addresses
	addresses int   // before it
	carried   []int // of a loop: the locals that are live all the way round
}

// walk surveys f, in the memory of the last survey.
func (s *survey) walk(m *wasm.Module, f wasm.Func) {
	*s = survey{
		globals: s.globals,
		framed:  s.framed,
		change:  append(s.change[:0], 0),
		locals:  append(s.locals[:0], make([]local, len(f.Params)+f.Locals)...),
		open:    append(s.open[:0], block{}),
	}
	for instr := range f.Body.Instrs() {
		s.instrs++
		s.height += growth(m, instr)
		switch op := instr.Op; {
		case wasm.OpLocalGet <= op && op <= wasm.OpLocalTee && uint32(instr.Arg) < uint32(len(s.locals)):
			s.use(op, int(instr.Arg))
		case op == wasm.OpCall, op == wasm.OpReturnCall:
			s.calls++
		case op == wasm.OpCallIndirect, op == wasm.OpReturnCallIndirect, op == wasm.OpMemoryCopy:
			s.calls++
			s.checks += 3
		case op == wasm.OpMemoryFill: // which is compiled to a loop
			s.calls++
			s.checks++
			s.branch(3)
		case wasm.OpLoad <= op && op <= wasm.OpStore16:
			if s.checks++; !s.framed {
				s.addresses++
			}
		case wasm.Op(wasm.DivS) <= op && op <= wasm.Op(wasm.RemU):
			s.checks++
		case op == wasm.OpBlock:
			s.enter(int(instr.Arg), false)
		case op == wasm.OpLoop:
			s.branch(5) // as measured, with its polls
			s.loops = append(s.loops, len(s.open))
			s.deepest = max(s.deepest, len(s.loops))
			if s.framed {
				s.addresses++
			}
			s.enter(int(instr.Arg), false)
		case op == wasm.OpIf:
			s.branch(1)
			s.enter(1-int(instr.Arg), true)
		case op == wasm.OpBrIf:
			s.branch(1)
		case op == wasm.OpElse && len(s.open) > 1:
			s.enter(s.leave(), true)
		case op == wasm.OpEnd && len(s.open) > 1:
			results := s.leave()
			s.height += results
		}
	}
}

// growth is what an instruction adds to the height of the stack.
func growth(m *wasm.Module, instr wasm.Instr) int {
	switch op := instr.Op; {
	case op == wasm.OpCall, op == wasm.OpReturnCall:
		params, results := signature(m, instr)
		return results - params
	case op == wasm.OpCallIndirect, op == wasm.OpReturnCallIndirect:
		params, _ := signature(m, instr)
		return -params
	case op == wasm.OpMemoryCopy, op == wasm.OpMemoryFill:
		return -3
	case op == wasm.OpConst, op == wasm.OpLocalGet, op == wasm.OpGlobalGet:
		return 1
	case wasm.OpStore <= op && op <= wasm.OpStore16:
		return -2
	case op == wasm.OpLocalSet, op == wasm.OpGlobalSet, op == wasm.OpIf, op == wasm.OpBrIf, op == wasm.OpDrop,
		wasm.Op(wasm.Eq) <= op && op <= wasm.Op(wasm.GeU), wasm.Op(wasm.Add) <= op && op <= wasm.Op(wasm.Rotr):
		return -1
	}
	return 0 // near enough: the end of the block puts it right
}

func (s *survey) now() int { return len(s.change) - 1 }

func (s *survey) branch(n int) {
	s.change = append(s.change, make([]int, n)...)
	s.operands += float64(n * max(0, s.height))
	s.bounds += float64(n) * float64(s.addresses)
}

func (s *survey) enter(results int, forgets bool) {
	start := place{s.instrs, len(s.open), s.now()}
	s.open = append(s.open, block{start: start, height: s.height, results: results, forgets: forgets, addresses: s.addresses})
}

func (s *survey) leave() (results int) {
	last := len(s.open) - 1
	b := s.open[last]
	for _, i := range b.carried {
		s.count(i, s.locals[i].counted, 1)
	}
	if n := len(s.loops) - 1; n >= 0 && s.loops[n] == last {
		s.loops = s.loops[:n]
	}
	if b.forgets {
		s.addresses = b.addresses
	}
	s.open, s.height = s.open[:last], b.height
	return b.results
}

// use counts a local that is read as live since it was last read, or since an
// assignment that cannot have been skipped.
func (s *survey) use(op wasm.Op, i int) {
	s.uses++
	l := &s.locals[i]
	if op != wasm.OpLocalGet {
		l.set = s.open[len(s.open)-1].start
		l.set.branch = s.now()
		return
	}
	from, versions := l.counted, 1
	if l.set.depth < len(s.open) && s.open[l.set.depth].start.block == l.set.block {
		from = max(from, l.set.branch)
	} else {
		versions = 2 // to be merged
	}
	outermost, _ := slices.BinarySearchFunc(s.loops, from+1, func(loop, branch int) int { return s.open[loop].start.branch - branch })
	if outermost < len(s.loops) {
		loop := &s.open[s.loops[outermost]]
		loop.carried = append(loop.carried, i)
	}
	s.count(i, from, versions)
}

func (s *survey) count(i, from, versions int) {
	s.change[from] += versions
	s.change[s.now()] -= versions
	s.locals[i].counted = s.now()
}
