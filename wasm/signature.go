package wasm

// Signature returns how many values a defined or imported function takes, and how many it leaves.
func (m *Module) Signature(f FuncIndex) (params, results int) {
	e := m.entry(f)
	if e.void {
		return int(e.params), 0
	}
	return int(e.params), 1
}

// Effect returns how many values an instruction takes from the stack, and how many it leaves there.
// What a jump or the end of a block brings along is not counted.
func (m *Module) Effect(i Instr) (takes, leaves int) {
	switch op := i.Op; op {
	case OpCall, OpReturnCall:
		return m.Signature(FuncIndex(i.Arg))
	case OpCallIndirect, OpReturnCallIndirect:
		return m.Params(Type(i.Arg)) + 1, 1
	case OpConst, OpLocalGet, OpGlobalGet, OpMemorySize:
		return 0, 1
	case OpLocalSet, OpGlobalSet, OpIf, OpBrIf, OpDrop:
		return 1, 0
	case OpLocalTee, OpMemoryGrow, OpLoad, OpLoad8S, OpLoad8U, OpLoad16S, OpLoad16U,
		OpEqz, Op(Clz), Op(Ctz), Op(Popcnt), Op(Extend8S), Op(Extend16S):
		return 1, 1
	case OpStore, OpStore8, OpStore16:
		return 2, 0
	case OpMemoryCopy, OpMemoryFill:
		return 3, 0
	case OpSelect:
		return 3, 1
	case OpNop, OpUnreachable, OpBlock, OpLoop, OpElse, OpEnd, OpBr, OpReturn:
		return 0, 0
	}
	return 2, 1
}
