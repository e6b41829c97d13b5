package stepper

import (
	"slices"

	"example.com/vareffect/wasm"
)

// Wasm has only numbers. To draw arrows we follow where each came from: an address is what the
// heap's frontier gave, or a copy of one, or one plus or minus a number. So every value has a tag.

// A tag is 0 for a number. For an address it is the era in which the frontier gave it: each collection begins a new one.
type tag int32

// static tags the address of an object that never moves.
const static tag = -1

// tags is those of one call.
type tags struct{ stack, locals []tag }

// span returns the tags of count bytes of memory, which must be there.
func (r *recorder) span(address, count int32) []tag {
	from := int(address / word)
	to := from + int(count/word)
	r.words = append(r.words, make([]tag, max(0, to-len(r.words)))...)
	return r.words[from:to]
}

// valueAt returns a word of the memory.
func (r *recorder) valueAt(address int32) value {
	v := value{Memory{r.walk}.Word(address)}
	if i := uint32(address) / word; int(i) < len(r.words) {
		v[1] = int32(r.words[i])
	}
	return v
}

// tagged runs an instruction, and does to the tags what that did to the values.
func (r *recorder) tagged() error {
	c := r.top()
	row, height := &c.rows[c.Next], len(c.Stack)
	var operands [3]int32 // the top of the stack, from the top
	var of [3]tag
	for i := range min(3, height) {
		operands[i], of[i] = c.Stack[height-1-i], c.tags.stack[height-1-i]
	}
	if err := r.instruction(); err != nil || r.top() == nil {
		return err
	}
	switch next := r.top(); {
	case next == c:
		result, pushes := r.result(c, row, operands, of)
		c.tags.stack = append(c.tags.stack, 0)[:len(c.Stack)]
		if r.pushed = pushes; pushes {
			c.tags.stack[len(c.Stack)-1] = result
		}
	case next.Next == 0: // a call has begun
		rest := len(c.Stack)
		copy(next.tags.locals, c.tags.stack[rest:rest+next.params])
		c.tags.stack, r.pushed = c.tags.stack[:rest], false
		r.entered(next.Func)
	default: // one has ended, perhaps with a result
		r.pushed = len(next.Stack) > len(next.tags.stack)
		next.tags.stack = append(next.tags.stack, of[0])[:len(next.Stack)]
		r.left(c.Func)
	}
	return nil
}

// result returns the tag of what an instruction has pushed, if anything, and notes those of what it has stored.
func (r *recorder) result(c *call, row *row, operands [3]int32, of [3]tag) (result tag, pushes bool) {
	switch op, arg := row.instr.Op, row.instr.Arg; op {
	case wasm.OpConst:
		if row.literal && r.nameStatic(arg) {
			result = static
		}
		return result, true
	case wasm.OpLocalGet:
		return c.tags.locals[arg], true
	case wasm.OpLocalSet, wasm.OpLocalTee:
		c.tags.locals[arg] = of[0]
	case wasm.OpGlobalGet:
		if r.globals[arg] > 0 { // the run-time system keeps these up to date
			return r.era, true
		}
		return r.globals[arg], true
	case wasm.OpGlobalSet:
		if int(arg) == r.frontier {
			r.advanced(operands[0])
		} else if int(arg) != r.space {
			r.globals[arg] = of[0]
		}
		r.written = true
	case wasm.OpLoad:
		return tag(r.valueAt(operands[0] + arg)[1]), true
	case wasm.OpStore:
		address := operands[1] + arg
		if of[0] != 0 || r.valueAt(address)[1] != 0 {
			r.span(address, word)[0] = of[0]
		}
		r.stored(address)
	case wasm.OpStore8, wasm.OpStore16:
		r.written = true
	case wasm.OpMemoryCopy:
		from := slices.Clone(r.span(operands[1], operands[0]))
		copy(r.span(operands[2], operands[0]), from)
		r.written = true
	case wasm.OpMemoryFill:
		clear(r.span(operands[2], operands[0]))
		r.written = true
	case wasm.Op(wasm.Add):
		return max(of[0], of[1]), true
	case wasm.Op(wasm.Sub):
		if of[0] == 0 {
			result = max(0, of[1])
		}
		return result, true
	case wasm.OpCall: // of an import
		_, results := r.Module.Signature(wasm.FuncIndex(arg))
		return 0, results > 0
	default:
		return 0, op > wasm.OpDrop // the lower opcodes are control's
	}
	return 0, false
}
