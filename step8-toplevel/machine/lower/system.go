package lower

import (
	_ "embed"
	"encoding/binary"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/functional/bare"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/wasm"
)

//go:embed system.let
var system string

// The functions that system.let rests on, by the numbers of their calls.
var (
	calls     = []string{asm.Read: "linux_read", asm.Write: "linux_write", asm.Map: "linux_map", asm.Exit: "linux_exit"}
	callTakes = []int{asm.Read: 3, asm.Write: 3, asm.Map: 2, asm.Exit: 1}
)

// helped is the operations that are left to the function of the same name.
var helped = []wasm.Op{wasm.OpMemorySize, wasm.OpMemoryGrow, wasm.OpMemoryCopy, wasm.OpMemoryFill,
	wasm.OpLoad8S, wasm.OpLoad16U, wasm.OpLoad16S, wasm.OpStore16, wasm.Op(wasm.Extend8S), wasm.Op(wasm.Extend16S),
	wasm.Op(wasm.Popcnt), wasm.Op(wasm.Ctz), wasm.Op(wasm.Clz), wasm.Op(wasm.Rotl), wasm.Op(wasm.Rotr)}

func helperOf(op wasm.Op) string { return strings.ReplaceAll(graph.Op(op).String(), ".", "_") }

// WithSystem returns a copy of m that also has the functions of system.let.
func WithSystem(m *wasm.Module) *wasm.Module {
	m = m.Clone()
	library := bare.New(m, nil)
	for call, name := range calls {
		// Its real code is [program.systemCall]'s. Until then it calls itself, of which an optimiser can make nothing.
		f, args := m.Declare(name), []wasm.Code{wasm.LocalGet(0), wasm.LocalGet(1), wasm.LocalGet(2)}[:callTakes[call]]
		body := wasm.Seq(wasm.Seq(args...), wasm.Instr{Op: wasm.OpReturnCall, Arg: int32(f)}.Code())
		_ = m.Define(f, wasm.Func{Params: make([]string, len(args)), Body: body.Assemble()})
		m.MarkRuntime(f)
		library.Import(f)
	}
	first, most, _ := m.Memory()
	library.Constant("first_pages", func() int32 { return int32(first) })
	library.Constant("most_pages", func() int32 { return int32(min(most, 1<<15-1)) })
	library.Add("system.let", system)
	for _, name := range []string{"fd_read", "fd_write", "proc_exit"} {
		library.Function(name)
	}
	for _, op := range helped {
		library.Function(helperOf(op))
	}
	return m
}

// findSystem finds what WithSystem has added, which is at the module's end.
func (p *program) findSystem() {
	p.named, p.helpers = map[string]wasm.FuncIndex{}, map[graph.Op]wasm.FuncIndex{}
	for f := p.graph.Module.Len() - 1; p.named[calls[0]] == 0; f-- {
		p.named[p.graph.Module.Name(f)] = f
	}
	for _, op := range helped {
		p.helpers[graph.Op(op)] = p.named[helperOf(op)]
	}
}

// set puts constants in the registers from the nth on.
func (p *program) set(n int, values ...int32) {
	for i, value := range values {
		p.encode(asm.Instr{Op: asm.Move, D: register(n + i), X: constant(value)})
	}
}

// ask makes a call of Linux, or has the host come back in this function's place.
func (p *program) ask(call int32, address asm.Place) {
	if p.Linux {
		p.encode(asm.Instr{Op: asm.System, N: call, X: address})
	} else {
		p.set(3, call)
		p.encode(asm.Instr{Op: asm.JumpTable, X: constant(0), N: asm.HostAt})
	}
}

// systemCall encodes f if it is one of the calls.
func (p *program) systemCall(f wasm.FuncIndex) bool {
	call := int32(f - p.named[calls[0]])
	if call < 0 || int(call) >= len(calls) {
		return false
	}
	p.symbol(f, calls[call], p.entries[f], func() {
		if call == asm.Map {
			const readWrite, privateFixedZeros, noFile = 3, 0x32, -1
			p.set(2, readWrite, privateFixedZeros, noFile, 0)
		}
		p.ask(call, map[int32]asm.Place{asm.Read: register(1), asm.Write: register(1), asm.Map: register(0)}[call])
		p.encode(asm.Instr{Op: asm.Return})
	})
	return true
}

// constant adds bytes to an executable, and returns their address.
func (p *program) constant(bytes []byte) int32 {
	p.Constants = append(p.Constants, bytes...)
	return int32(asm.ConstantsAt + len(p.Constants) - len(bytes))
}

// startAndStops encodes the two ends of a run. A trap uses no stack, as there may be none left.
func (p *program) startAndStops(start, main asm.Label) {
	for number, cause := range p.Causes {
		p.symbol(-1, underscored(cause), p.traps[number], func() {
			if !p.Linux {
				p.set(0, int32(number))
				p.ask(asm.Stop, asm.Place{})
				return
			}
			message := source.Escape(p.File) + ": the program trapped: " + cause + "\n"
			p.set(0, 2, p.constant([]byte(message)), int32(len(message)))
			p.ask(asm.Write, asm.Place{})
			p.set(0, 1)
			p.ask(asm.Exit, asm.Place{})
		})
	}
	p.symbol(-1, "_start", start, func() {
		if p.Linux {
			const badAddress, closedPipe, ignore = 11, 13, 1
			p.encode(asm.Instr{Op: asm.Start, N: int32(p.Statics), X: constant(asm.StackBytes)})
			p.handle(badAddress, asm.CodeAt+p.code.Offset(p.traps[asm.Fault]))
			p.handle(closedPipe, ignore) // so that the write fails, and the module says so
		}
		g := 0
		for _, first := range p.graph.Module.Globals() {
			p.encode(asm.Instr{Op: asm.Move, D: p.globals[g], X: constant(first)})
			g++
		}
		p.encode(asm.Instr{Op: asm.Call, To: main})
		p.set(0, 0)
		p.ask(asm.Exit, asm.Place{})
	})
}

// handle tells Linux where to go on a signal. It wants to be told of a way back too, though none is taken.
func (p *program) handle(signal int32, handler int) {
	const hasWayBack, maskBytes = 0x0400_0000, 8
	action, _ := binary.Append(nil, binary.LittleEndian, []uint64{uint64(handler), hasWayBack, uint64(handler), 0})
	p.Constants = append(p.Constants, make([]byte, -len(p.Constants)&7)...)
	p.set(0, signal, p.constant(action), 0, maskBytes)
	p.ask(asm.Signal, asm.Place{})
}
