// Package frame is for functions with so many calls that to save the roots at each would take too
// much code. Such a function keeps its pointers on the shadow stack all the time: just above
// the top, in a slot for each local. A call then saves nothing, and only moves the top past them.
package frame

import (
	"slices"

	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
)

// MostCalls is how many calls that may collect a function can have without a frame. Tests lower it.
var MostCalls = 100

// A Frame is that of the function whose holes are being filled. Unless it is open, it adds no code.
type Frame struct {
	heap               *object.Heap
	startLink, endLink wasm.Code

	size   int32           // the address of a word with its bytes, which are known only in the end
	bytes  *alloc.Variable // that word, in a local; nil unless the frame is open
	isDead []func() bool   // for each slot: is the variable that had it last?
	used   []int           // the slot of each store and read so far
	links  []int           // where each link that we are in starts, in used
	call   int             // and where the last call was
}

// New needs a run-time system with the global top.
func New(heap *object.Heap) *Frame {
	f := &Frame{heap: heap}
	f.startLink = alloc.Later(func() wasm.Code {
		f.links = append(f.links, len(f.used))
		return wasm.Code{}
	})
	f.endLink = alloc.Later(func() wasm.Code {
		start := f.links[len(f.links)-1]
		f.links = f.links[:len(f.links)-1]
		return f.sweep(start)
	})
	return f
}

// Open starts a frame, given the code that makes room for some bytes.
// Every slot starts as 0, as the collector reads them all, and takes 0 for a static object.
func (f *Frame) Open(room func(bytes wasm.Code) wasm.Code) wasm.Code {
	f.size = f.heap.Space(4)
	f.bytes = &alloc.Variable{Bound: wasm.Load(wasm.Const(f.size), 0), Uses: 1} // that use never comes, so it keeps its local
	bytes := alloc.Later(f.Bytes)
	return f.bytes.Store(wasm.Seq(room(bytes), f.top(), wasm.Const(0), bytes, wasm.Instr{Op: wasm.OpMemoryFill}.Code()))
}

// IsOpen reports whether the function has a frame.
func (f *Frame) IsOpen() bool { return f.bytes != nil }

// Close ends the function.
func (f *Frame) Close() {
	if f.IsOpen() {
		f.heap.Set(f.size, int32(4*len(f.isDead)))
	}
	f.bytes, f.isDead, f.used, f.call = nil, nil, nil, 0
}

// Bytes gives the frame's size.
func (f *Frame) Bytes() wasm.Code { return wasm.LocalGet(f.bytes.Local()) }

// Keep moves a pointer from its local to its slot, from where it will be read.
func (f *Frame) Keep(v *alloc.Variable, isDead func(*alloc.Variable) bool) wasm.Code {
	if !f.IsOpen() || isDead(v) {
		return wasm.Code{}
	}
	for len(f.isDead) <= v.Local() {
		f.isDead = append(f.isDead, nil)
	}
	f.isDead[v.Local()] = func() bool { return isDead(v) }
	v.ReadBy(f.load)
	return f.store(v.Local())
}

// Assignment goes around one that works on v's local: it reads the address of a cell there, or else writes the value.
func (f *Frame) Assignment(v *alloc.Variable, inCell func(*alloc.Variable) bool, code wasm.Code) wasm.Code {
	before := alloc.Later(func() wasm.Code {
		if isKept(v) && inCell(v) {
			return wasm.Seq(f.load(v.Local()), wasm.LocalSet(v.Local()))
		}
		return wasm.Code{}
	})
	return wasm.Seq(before, code, alloc.Later(func() wasm.Code {
		if isKept(v) && !inCell(v) {
			return f.store(v.Local())
		}
		return wasm.Code{}
	}))
}

// isKept relies on this: a var is never inlined, but by Keep.
func isKept(v *alloc.Variable) bool { return v.Inlined }

// Call precedes a call that may collect. It empties the slots that have died since the last.
func (f *Frame) Call() wasm.Code {
	code := f.sweep(f.call)
	f.call = len(f.used)
	return code
}

// Link returns holes to go around a link of a chain. A call may be in a branch
// that is not taken, so the link's end empties again the slots that died in it.
func (f *Frame) Link() (start, end wasm.Code) { return f.startLink, f.endLink }

func (f *Frame) sweep(from int) (code wasm.Code) {
	if from == len(f.used) {
		return code
	}
	for _, slot := range slices.Compact(slices.Sorted(slices.Values(f.used[from:]))) {
		if f.isDead[slot]() {
			code = wasm.Seq(code, wasm.Store(f.top(), int32(4*slot), wasm.Const(0)))
		}
	}
	return code
}

func (f *Frame) load(slot int) wasm.Code {
	f.used = append(f.used, slot)
	return wasm.Load(f.top(), int32(4*slot))
}

func (f *Frame) store(slot int) wasm.Code {
	f.used = append(f.used, slot)
	return wasm.Store(f.top(), int32(4*slot), wasm.LocalGet(slot))
}

func (f *Frame) top() wasm.Code { return f.heap.Runtime.Global("top").Get() }
