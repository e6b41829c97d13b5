package run

import (
	"time"

	"example.com/vareffect/wasm"
)

// A cost is what wazero's compiler is expected to take. The coefficients
// below are fitted to BenchmarkCost, to within a factor of two or three.
type cost struct {
	time  time.Duration
	bytes int64
}

// compileCost predicts the cost of m, and finds the functions that it would pay to [spill].
func compileCost(m *wasm.Module) (total cost, crowded []wasm.FuncIndex) {
	return new(survey).module(m)
}

// spilledCost predicts the cost of what [spill] returns.
func spilledCost(m *wasm.Module) cost {
	total, _ := (&survey{framed: true}).module(m)
	return total
}

func (s *survey) module(m *wasm.Module) (total cost, crowded []wasm.FuncIndex) {
	var kept int64 // the rest is used again for the next function
	_, _, hasMemory := m.Memory()
	for range m.Globals() {
		s.globals++
	}
	for i := m.Imports(); i < m.Len(); i++ {
		s.walk(m, m.Func(i))
		c := s.cost(hasMemory)
		total = cost{total.time + c.time, max(total.bytes, c.bytes)}
		kept += int64(500 + 20*s.instrs)
		if !hasMemory && c.time > quick && s.spilled().time < c.time/2 {
			crowded = append(crowded, i)
		}
	}
	total.bytes += kept
	return total, crowded
}

// cost is quadratic in the branches, and at each branch in the values that are live there.
func (s *survey) cost(hasMemory bool) cost {
	checks := s.checks
	if hasMemory {
		checks += s.calls // after each, the memory may have moved
	}
	var live, sum, squares float64
	for _, change := range s.change[:s.now()] {
		live += float64(change)
		sum, squares = sum+live, squares+live*live
	}
	squares *= float64(max(1, 2*s.deepest-1)) // the compiler makes a pass for each level of loops
	return s.costWith(checks, sum+s.operands, squares)
}

// spilled is the cost if every use of a local were a load or a store.
func (s *survey) spilled() cost { return s.costWith(s.checks+s.calls+s.uses, s.operands, 0) }

func (s *survey) costWith(checks int, live, squares float64) cost {
	// The compiler loads every global after every call, and then finds which it did not need.
	work, branches := float64(s.instrs+8*checks+s.calls*s.globals/4), float64(s.now())
	return cost{
		time:  time.Duration(min(10_000+1200*work+25*branches*branches+200*s.bounds+500*live+2*squares, 1e12)),
		bytes: int64(450*work + 5000*branches + 72*s.bounds + 140*live),
	}
}

// largest names the function with the most code.
func largest(m *wasm.Module) string {
	most, size := m.Imports(), 0
	for i := m.Imports(); i < m.Len(); i++ {
		if n := m.Func(i).Body.Size(); n > size {
			most, size = i, n
		}
	}
	if name := m.Name(most); name == "" || name == "main" {
		return "the main expression"
	}
	return "function " + m.ID(most)
}
