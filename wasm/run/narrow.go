package run

import "example.com/vareffect/wasm"

// Wazero's compiler makes a tail call a jump only if every argument is in a register, and otherwise nests it.
// It has eight registers for them on arm64. It has nine on amd64, but an indirect tail call overwrites the
// ninth with its target. Two are the engine's own.
const mostParams = 6

// callee returns what an instruction calls, which may be [wasm.AnyInTable].
func callee(m *wasm.Module, instr wasm.Instr) (f wasm.FuncIndex, ok bool) {
	switch instr.Op {
	case wasm.OpCall, wasm.OpReturnCall:
		return wasm.FuncIndex(instr.Arg), uint32(instr.Arg) < uint32(m.Len())
	case wasm.OpCallIndirect, wasm.OpReturnCallIndirect:
		return wasm.AnyInTable, true
	}
	return 0, false
}

// signature returns how many arguments a call has, and how many results. Any other instruction has none.
func signature(m *wasm.Module, instr wasm.Instr) (params, results int) {
	switch f, ok := callee(m, instr); {
	case !ok:
		return 0, 0
	case f == wasm.AnyInTable:
		return m.Params(wasm.Type(instr.Arg)), 1
	default:
		return m.Signature(f)
	}
}

func isTailCall(op wasm.Op) bool { return op == wasm.OpReturnCall || op == wasm.OpReturnCallIndirect }

func hasWideTailCall(m *wasm.Module) bool {
	wide := false // most modules are spared a look at their code
	for i := range m.Len() {
		params, _ := m.Signature(i)
		wide = wide || params > mostParams
	}
	for i := m.Imports(); wide && i < m.Len(); i++ {
		for instr := range m.Func(i).Body.Instrs() {
			if params, _ := signature(m, instr); params > mostParams && isTailCall(instr.Op) {
				return true
			}
		}
	}
	return false
}

// narrow returns a module like m in which every tail call is a jump. A caller leaves the arguments after
// the sixth in globals, and its callee moves them to locals, which have the numbers that the parameters had.
// The function exported as entry still takes all of its own.
func narrow(m *wasm.Module, entry string) *wasm.Module {
	if !hasWideTailCall(m) {
		return m
	}
	wide := m.Clone()
	outer := wasm.FuncIndex(-1)
	if f, ok := m.Exported(entry); ok && f >= m.Imports() {
		outer = forward(wide, f)
		wide.Export(entry, outer)
	}
	narrowed := wide.Clone()
	slot := narrowed.Global("slot", 0)
	var extras []wasm.Global
	extra := func(param int) wasm.Global {
		for len(extras) <= param-mostParams {
			extras = append(extras, narrowed.Global("argument", 0))
		}
		return extras[param-mostParams]
	}
	for i := wide.Imports(); i < wide.Len(); i++ {
		f := wide.Func(i)
		var code wasm.Code
		if params := len(f.Params); params > mostParams && i != outer {
			for p := mostParams; p < params; p++ {
				code = wasm.Seq(code, extra(p).Get(), wasm.LocalSet(p))
			}
			f.Params, f.Locals = f.Params[:mostParams], f.Locals+params-mostParams
		}
		for instr := range f.Body.Instrs() {
			if params, _ := signature(wide, instr); params > mostParams {
				var pops wasm.Code
				for p := params - 1; p >= mostParams; p-- {
					pops = extra(p).Set(pops)
				}
				if to, _ := callee(wide, instr); to == wasm.AnyInTable { // whose slot is on top
					pops, instr.Arg = wasm.Seq(slot.Set(wasm.Code{}), pops, slot.Get()), int32(narrowed.Type(mostParams))
				}
				code = wasm.Seq(code, pops)
			}
			code = wasm.Seq(code, instr.Code())
		}
		if f.Body = code.Assemble(); narrowed.Define(i, f) != nil {
			return m // a function is at the limit of size, and so only for the interpreter, which always jumps
		}
	}
	return narrowed
}

// forward adds a function that just calls f.
func forward(m *wasm.Module, f wasm.FuncIndex) wasm.FuncIndex {
	params, results := m.Signature(f)
	declare := m.Declare
	if results == 0 {
		declare = m.DeclareVoid
	}
	args := make([]wasm.Code, params)
	for i := range args {
		args[i] = wasm.LocalGet(i)
	}
	outer := declare("")
	_ = m.Define(outer, wasm.Func{Params: m.Func(f).Params, Body: wasm.Call(f, args...).Assemble()}) // smaller than any limit
	return outer
}
