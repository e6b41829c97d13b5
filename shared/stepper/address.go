package stepper

import (
	"slices"

	"example.com/vareffect/wasm"
)

// Wasm has only numbers. To draw arrows we follow where each came from: an address is what the
// heap's frontier gave, or a copy of one, or one plus or minus a number. So every value has a tag.

// A tag is 0 for a number. For an address it is 1 more than the collections before it was read.
type tag int32

// tags is those of one call.
type tags struct{ stack, locals []tag }

// addresses is the tags that belong to no call.
type addresses struct {
	now      tag
	frontier int    // which global
	globals  []bool // whether each holds an address
	words    []bool // of the memory, as far as the last that has held one
	pushed   bool   // whether the last instruction left a new value on the stack
	written  bool   // whether the heap may look different
}

func (a *addresses) tag(address bool) tag {
	if address {
		return a.now
	}
	return 0
}

// span returns the tags of count bytes of memory, which must be there.
func (a *addresses) span(address, count int32) []bool {
	from := int(address / word)
	to := from + int(count/word)
	a.words = append(a.words, make([]bool, max(0, to-len(a.words)))...)
	return a.words[from:to]
}

func (a *addresses) at(address int32) tag {
	return a.tag(int(address/word) < len(a.words) && a.words[address/word])
}

// tagged runs an instruction, and does to the tags what that did to the values.
func (w *walk) tagged() error {
	a, c := w.addresses, w.top()
	instr, height := c.Instr(), len(c.Stack)
	var value [3]int32 // the top of the stack, from the top
	var of [3]tag
	for i := range min(3, height) {
		value[i], of[i] = c.Stack[height-1-i], c.tags.stack[height-1-i]
	}
	if err := w.instruction(); err != nil || w.top() == nil {
		return err
	}

	next := w.top()
	if next != c && next.Next == 0 { // a call has begun
		rest := len(c.Stack)
		next.tags.locals = make([]tag, len(next.Locals))
		copy(next.tags.locals, c.tags.stack[rest:rest+next.params])
		c.tags.stack, a.pushed = c.tags.stack[:rest], false
		return nil
	} else if next != c { // one has ended, perhaps with a result
		a.pushed = len(next.Stack) > len(next.tags.stack)
		next.tags.stack = append(next.tags.stack, of[0])[:len(next.Stack)]
		return nil
	}

	var result tag
	pushes := true
	switch op, arg := instr.Op, instr.Arg; op {
	case wasm.OpLocalGet:
		result = c.tags.locals[arg]
	case wasm.OpLocalSet, wasm.OpLocalTee:
		c.tags.locals[arg], pushes = of[0], false
	case wasm.OpGlobalGet:
		result = a.tag(a.globals[arg] || int(arg) == a.frontier)
	case wasm.OpGlobalSet:
		a.globals[arg], a.written, pushes = of[0] != 0, true, false
	case wasm.OpLoad:
		result = a.at(value[0] + arg)
	case wasm.OpStore:
		if address := value[1] + arg; of[0] != 0 || a.at(address) != 0 {
			a.span(address, word)[0] = of[0] != 0
		}
		a.written, pushes = true, false
	case wasm.OpMemoryCopy:
		from := slices.Clone(a.span(value[1], value[0]))
		copy(a.span(value[2], value[0]), from)
		a.written, pushes = true, false
	case wasm.OpMemoryFill:
		clear(a.span(value[2], value[0]))
		fallthrough
	case wasm.OpStore8, wasm.OpStore16:
		a.written, pushes = true, false
	case wasm.Op(wasm.Add), wasm.Op(wasm.And):
		result = max(of[0], of[1])
	case wasm.Op(wasm.Sub):
		if of[0] == 0 {
			result = of[1]
		}
	case wasm.OpSelect:
		if result = of[1]; value[0] != 0 {
			result = of[2]
		}
	case wasm.OpCall: // of an import
		_, results := w.Module.Signature(wasm.FuncIndex(arg))
		pushes = results > 0
	default:
		pushes = op > wasm.OpDrop // the lower opcodes are control's
	}
	c.tags.stack = append(c.tags.stack, 0)[:len(c.Stack)]
	if a.pushed = pushes; pushes {
		c.tags.stack[len(c.Stack)-1] = result
	}
	return nil
}
