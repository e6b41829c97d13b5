package run

import (
	"slices"

	"example.com/vareffect/wasm"
)

// Compiled code cannot be interrupted from outside, and a call into Go costs
// as much as twenty of its own calls. So the code burns fuel as it goes, and
// calls out only when the tank is empty.
const (
	tank         = 1 << 15
	unitBits     = 7
	bytesPerUnit = 1 << unitBits // of the code that a call or a turn of a loop may run
	mostUnits    = 256           // since large code may well skip most of itself
)

func units(bytes int) int32 { return int32(min(1+bytes/bytesPerUnit, mostUnits)) }

// A meter adds the burning of fuel to code.
type meter struct {
	fuel wasm.Global
	poll wasm.FuncIndex
}

// withPolls returns a copy of m that calls the function poll now and then, whatever it does.
func withPolls(m *wasm.Module) (polled *wasm.Module, poll wasm.FuncIndex) {
	polled = m.Clone()
	meter := meter{polled.Global("fuel", tank), polled.DeclareVoid("poll")}
	polled.Define(meter.poll, wasm.Func{Body: meter.fuel.Set(wasm.Const(tank)).Assemble()})

	roles := rolesOf(m)
	for i := m.Imports(); i < m.Len(); i++ {
		f, role := m.Func(i), roles[i]
		var code wasm.Code
		if role.called && (role.calls || f.Body.Size() > bytesPerUnit) {
			code = meter.burn(wasm.Const(units(f.Body.Size())))
		} else if !role.loops {
			continue // it soon ends, or runs only once
		}
		f.Body = wasm.Seq(code, meter.loops(f.Body, len(f.Params)+f.Locals)).Assemble()
		if role.loops {
			f.Locals += 2
		}
		_ = polled.Define(i, f) // a function at one of the limits goes without
	}
	return polled, meter.poll
}

// A role is what a function does. To copy or fill memory counts as a loop.
type role struct{ called, calls, loops bool }

func rolesOf(m *wasm.Module) []role {
	roles := make([]role, m.Len())
	for i := m.Imports(); i < m.Len(); i++ {
		for instr := range m.Func(i).Body.Instrs() {
			if f, ok := callee(m, instr); ok {
				if roles[i].calls = true; f != wasm.AnyInTable {
					roles[f].called = true
				}
			}
			roles[i].loops = roles[i].loops || instr.Op == wasm.OpLoop || instr.Op == wasm.OpMemoryCopy || instr.Op == wasm.OpMemoryFill
		}
	}
	for _, f := range m.Table() {
		roles[f].called = true
	}
	return roles
}

func (m meter) burn(units wasm.Code) wasm.Code {
	return wasm.Seq(
		m.fuel.Set(wasm.Binary(wasm.Sub, m.fuel.Get(), units)),
		when(wasm.Binary(wasm.LtS, m.fuel.Get(), wasm.Const(0)), wasm.Call(m.poll)),
	)
}

// loops returns body with two more blocks to each loop. To burn on every turn
// would halve the speed of a tight loop, so a turn only counts, in a spare local:
//
//	loop $outer
//	  burn; count = a batch of turns
//	  loop
//	    if --count then ... else br $outer
func (m meter) loops(body wasm.Body, count int) (code wasm.Code) {
	type loop struct {
		depth, start int
		outer, inner wasm.Code // what they begin with, which depends on their size
	}
	var open []*loop
	depth, bytes := 0, 0
	for instr := range body.Instrs() {
		bytes += 2 // roughly
		switch instr.Op {
		case wasm.OpBlock, wasm.OpIf:
			depth++
		case wasm.OpLoop:
			depth++
			l := &loop{depth: depth, start: bytes}
			open = append(open, l)
			code = wasm.Seq(code, instr.Code(), wasm.Deferred(&l.outer), instr.Code(), wasm.Deferred(&l.inner))
			instr = wasm.Instr{Op: wasm.OpIf, Arg: 1 - instr.Arg} // of the loop's type
		case wasm.OpMemoryCopy, wasm.OpMemoryFill:
			size := wasm.LocalGet(count + 1) // a second spare
			code = wasm.Seq(code, wasm.LocalSet(count+1), m.burn(wasm.Binary(wasm.ShrU, size, wasm.Const(unitBits))), size)
		case wasm.OpBr, wasm.OpBrIf:
			target := depth - int(instr.Arg)
			outside, toLoop := slices.BinarySearchFunc(open, target, func(l *loop, depth int) int { return l.depth - depth })
			if instr.Arg += 2 * int32(len(open)-outside); toLoop {
				instr.Arg-- // to the inner of the two
			}
		case wasm.OpEnd:
			if last := len(open) - 1; last >= 0 && open[last].depth == depth {
				l, size := open[last], bytes-open[last].start
				l.outer = wasm.Seq(m.burn(wasm.Const(units(size+8*bytesPerUnit))), wasm.Const(1+mostUnits/units(size)), wasm.LocalSet(count))
				l.inner = wasm.Seq(wasm.Binary(wasm.Sub, wasm.LocalGet(count), wasm.Const(1)), wasm.LocalSet(count), wasm.LocalGet(count))
				otherwise := wasm.Seq(wasm.Instr{Op: wasm.OpElse}.Code(), wasm.Instr{Op: wasm.OpBr, Arg: 2}.Code())
				code, open = wasm.Seq(code, otherwise, instr.Code(), instr.Code()), open[:last]
			}
			depth--
		}
		code = wasm.Seq(code, instr.Code())
	}
	return code
}
