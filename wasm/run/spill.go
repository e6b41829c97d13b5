package run

import "example.com/vareffect/wasm"

// spill returns a copy of m in which some functions keep their locals in
// memory, where the compiler need not follow them through every branch. The
// memory is a stack of their frames, so m must not have one of its own.
func spill(m *wasm.Module, funcs []wasm.FuncIndex) *wasm.Module {
	const mostPages = 512 << 20 / wasm.PageSize
	m = m.Clone()
	m.SetMemory(0, mostPages)
	top, full := m.Global("top", 0), m.Fault(string(overflow))
	for _, i := range funcs {
		f := m.Func(i)
		params := len(f.Params)
		size := int32(4 * (params + f.Locals))
		frame, spare := params, params+1 // the locals that remain
		base, value := wasm.LocalGet(frame), wasm.LocalGet(spare)

		grow := wasm.MemoryGrow(wasm.Const(size/wasm.PageSize + 1))
		code := wasm.Seq(top.Get(), wasm.LocalSet(frame), top.Set(wasm.Binary(wasm.Add, base, wasm.Const(size))),
			when(wasm.Binary(wasm.GtU, top.Get(), wasm.Binary(wasm.Mul, wasm.MemorySize(), wasm.Const(wasm.PageSize))),
				when(wasm.Binary(wasm.LtS, grow, wasm.Const(0)), wasm.Call(full))),
			zero(base, top.Get(), spare))
		for param := range params {
			code = wasm.Seq(code, wasm.Store(base, int32(4*param), wasm.LocalGet(param)))
		}

		var body wasm.Code
		for instr := range f.Body.Instrs() {
			next, offset := instr.Code(), 4*instr.Arg
			switch instr.Op {
			case wasm.OpLocalGet:
				next = wasm.Load(base, offset)
			case wasm.OpLocalSet:
				next = wasm.Seq(wasm.LocalSet(spare), wasm.Store(base, offset, value))
			case wasm.OpLocalTee:
				next = wasm.Seq(wasm.LocalSet(spare), wasm.Store(base, offset, value), value)
			case wasm.OpEnd:
				// Or the compiler takes base for a new address after each branch, and remembers them all.
				next = wasm.Seq(next, base, wasm.LocalSet(frame))
			case wasm.OpReturn, wasm.OpReturnCall, wasm.OpReturnCallIndirect:
				next = wasm.Seq(top.Set(base), next)
			}
			body = wasm.Seq(body, next)
		}
		_, results := m.Signature(i)
		code = wasm.Seq(code, wasm.Block(&wasm.Target{Value: results > 0}, body), top.Set(base))
		_ = m.Define(i, wasm.Func{Params: f.Params, Locals: 2, Body: code.Assemble()}) // or it stays as it was
	}
	return m
}

// zero clears the words from one address up to another, with the help of a local.
func zero(from, to wasm.Code, local int) wasm.Code {
	at, again := wasm.LocalGet(local), new(wasm.Target)
	step := wasm.Seq(wasm.Store(at, 0, wasm.Const(0)), wasm.Binary(wasm.Add, at, wasm.Const(4)), wasm.LocalSet(local))
	return wasm.Seq(from, wasm.LocalSet(local), wasm.Loop(again, when(wasm.Binary(wasm.LtU, at, to), wasm.Seq(step, wasm.Br(again)))))
}

func when(cond, yes wasm.Code) wasm.Code { return wasm.When(cond, yes, wasm.Code{}) }
