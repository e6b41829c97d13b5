package run

import "example.com/vareffect/wasm"

// Compiled code cannot be interrupted from outside, and a call into Go costs
// as much as twenty of its own calls. So the code burns fuel as it goes, and
// calls out only when the tank is empty.
const (
	tank         = 1 << 15
	bytesPerUnit = 128 // of the code that a call or a turn of a loop may run
	mostUnits    = 256 // since large code may well skip most of itself
)

// withPolls returns a copy of m that calls the function poll now and then, whatever it does.
func withPolls(m *wasm.Module) (polled *wasm.Module, poll wasm.FuncIndex) {
	polled = m.Clone()
	fuel := polled.Global("fuel", tank)
	poll = polled.DeclareVoid("poll")
	polled.Define(poll, wasm.Func{Body: fuel.Set(wasm.Const(tank)).Assemble()})
	burn := func(bytes int) wasm.Code {
		units := wasm.Const(int32(min(1+bytes/bytesPerUnit, mostUnits)))
		return wasm.Seq(
			fuel.Set(wasm.Binary(wasm.Sub, fuel.Get(), units)),
			wasm.When(wasm.Binary(wasm.LtS, fuel.Get(), wasm.Const(0)), wasm.Call(poll), wasm.Code{}),
		)
	}

	roles := rolesOf(m)
	for i := m.Imports(); i < m.Len(); i++ {
		f, role := m.Func(i), roles[i]
		var code wasm.Code
		if role.called && (role.calls || f.Body.Size() > bytesPerUnit) {
			code = burn(f.Body.Size())
		} else if !role.loops {
			continue // it soon ends, or runs only once
		}
		f.Body = wasm.Seq(code, atLoops(f.Body, burn)).Assemble()
		_ = polled.Define(i, f) // a function at the limit of size goes without
	}
	return polled, poll
}

type role struct{ called, calls, loops bool }

func rolesOf(m *wasm.Module) []role {
	roles := make([]role, m.Len())
	for i := m.Imports(); i < m.Len(); i++ {
		for instr := range m.Func(i).Body.Instrs() {
			if instr.Op == wasm.OpCall && uint32(instr.Arg) < uint32(m.Len()) {
				roles[i].calls, roles[instr.Arg].called = true, true
			}
			roles[i].loops = roles[i].loops || instr.Op == wasm.OpLoop
		}
	}
	return roles
}

// atLoops returns body with more code at the start of each loop, made from the loop's rough size.
func atLoops(body wasm.Body, more func(bytes int) wasm.Code) (code wasm.Code) {
	type block struct {
		start int
		head  *wasm.Code // of a loop
	}
	var open []block
	bytes := 0
	for instr := range body.Instrs() {
		code, bytes = wasm.Seq(code, instr.Code()), bytes+2
		switch last := len(open) - 1; {
		case instr.Op == wasm.OpLoop:
			open = append(open, block{bytes, new(wasm.Code)})
			code = wasm.Seq(code, wasm.Deferred(open[last+1].head))
		case instr.Op == wasm.OpBlock, instr.Op == wasm.OpIf:
			open = append(open, block{})
		case instr.Op == wasm.OpEnd && last >= 0:
			if loop := open[last]; loop.head != nil {
				*loop.head = more(bytes - loop.start)
			}
			open = open[:last]
		}
	}
	return code
}
