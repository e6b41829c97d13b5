package roots

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/collector/internal/frame"
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/wasm"
)

// A Saver puts the roots on the shadow stack before each call that may collect,
// and takes them back after it, when their objects may have moved.
type Saver struct {
	Live
	collects collects
	frame    *frame.Frame
	c        *compile.Compiler
	explain  io.Writer
	saved    int
}

// NewSaver needs a run-time system with the globals top and stack_end, and the function more_stack. Explain may be nil.
func NewSaver(c *compile.Compiler, explain io.Writer) *Saver {
	none := collects{map[wasm.FuncIndex]bool{}, map[wasm.FuncIndex][]wasm.FuncIndex{}}
	return &Saver{Live: Live{vars: c.Vars()}, collects: none, frame: frame.New(c.Heap), c: c, explain: explain}
}

// Decide makes a root of each let that holds a pointer, unless that is a literal. What becomes of it is for the earlier stages to say.
func (sv *Saver) Decide(v *alloc.Variable, body wasm.Code, earlier capture.Decider) wasm.Code {
	start, end := sv.frame.Link()
	if _, isLiteral := v.Bound.Constant(); sv.c.IsPointer(v) && (!isLiteral || sv.vars.Has(v)) {
		end = wasm.Seq(sv.Stored(v), end)
	}
	return wasm.Seq(start, earlier(v, wasm.Seq(end, body)))
}

// Stored follows the store of a pointer.
func (sv *Saver) Stored(v *alloc.Variable) wasm.Code {
	return wasm.Seq(sv.Live.Stored(v), alloc.Later(func() wasm.Code { return sv.frame.Keep(v, sv.isDead) }))
}

// Assignment goes around an assignment to v, whose value has been computed.
func (sv *Saver) Assignment(v *alloc.Variable, code wasm.Code) wasm.Code {
	return sv.frame.Assignment(v, sv.vars.Escapes, code)
}

// Function is told of each function and its calls, before its holes are filled.
func (sv *Saver) Function(f *capture.Definition, sites []*call.Site) {
	for _, s := range sites {
		sv.collects.add(f.Index, s)
		if instruction := s.Code; !s.Tail { // after a tail call nothing is read
			s.Code = alloc.Later(func() wasm.Code { return sv.around(s, instruction) })
		}
	}
	pointers := slices.DeleteFunc(slices.Clone(f.Params), func(v *alloc.Variable) bool { return !sv.c.IsPointer(v) })
	f.Body = wasm.Seq(sv.Enter(pointers), alloc.Later(func() wasm.Code { return sv.open(sites) }), f.Body, note(sv.frame.Close))
}

// open gives a function a frame if it is long, and moves its parameters there.
func (sv *Saver) open(sites []*call.Site) (code wasm.Code) {
	calls := slices.DeleteFunc(slices.Clone(sites), func(s *call.Site) bool { return s.Tail || !sv.collects.at(s) })
	if len(calls) > frame.MostCalls && !sv.inLocals {
		code = sv.frame.Open(sv.room)
		for _, v := range sv.params {
			code = wasm.Seq(code, sv.frame.Keep(v, paramIsDead))
		}
	}
	return code
}

// around returns a call's instruction, between the saving of the roots and their reloading.
func (sv *Saver) around(s *call.Site, instruction wasm.Code) wasm.Code {
	if !sv.collects.at(s) {
		return instruction
	}
	if sv.explainRoots(s); sv.frame.IsOpen() {
		return wasm.Seq(sv.frame.Call(), sv.above(sv.frame.Bytes(), instruction))
	}
	roots := sv.Now()
	if len(roots) == 0 {
		return instruction
	}
	if sv.saved += len(roots); sv.saved > 2_000_000 {
		source.Fail(s.At, "Too many roots: the limit is 2,000,000 in a program, counting each call that saves one; keep values that are needed together in one tuple or array")
	}
	top, bytes := sv.c.Heap.Runtime.Global("top"), wasm.Const(int32(4*len(roots)))
	var save, reload wasm.Code
	for i, v := range slices.Backward(roots) {
		save = wasm.Seq(save, wasm.Store(top.Get(), int32(4*i), sv.named(v, wasm.LocalGet)))
		reload = wasm.Seq(reload, wasm.Load(top.Get(), int32(4*i)), sv.named(v, wasm.LocalSet))
	}
	return wasm.Seq(sv.room(bytes), save, sv.above(bytes, instruction), reload)
}

// room sees to it that the shadow stack can grow by some bytes.
func (sv *Saver) room(bytes wasm.Code) wasm.Code {
	runtime := sv.c.Heap.Runtime
	fits := wasm.Binary(wasm.LeS, wasm.Binary(wasm.Add, runtime.Global("top").Get(), bytes), runtime.Global("stack_end").Get())
	return wasm.When(fits, wasm.Code{}, wasm.Drop(runtime.Call("more_stack", bytes)))
}

// above runs a call's instruction with the shadow stack higher by some bytes.
func (sv *Saver) above(bytes, instruction wasm.Code) wasm.Code {
	top := sv.c.Heap.Runtime.Global("top")
	return wasm.Seq(top.Set(wasm.Binary(wasm.Add, top.Get(), bytes)), instruction, top.Set(wasm.Binary(wasm.Sub, top.Get(), bytes)))
}

// named returns an instruction on v's local, labelled as step 7 labels its own.
func (sv *Saver) named(v *alloc.Variable, instruction func(local int) wasm.Code) wasm.Code {
	if sv.explain == nil || v.Name == (let.Name{}) {
		return instruction(v.Local())
	}
	return wasm.Label(instruction(v.Local()), v.Name)
}

func (sv *Saver) explainRoots(s *call.Site) {
	if sv.explain == nil {
		return
	}
	var names []string
	for _, v := range sv.Now() {
		names = append(names, cmp.Or(v.Name.String(), "an operand"))
	}
	what := "call"
	if s.Kind == call.Allocates {
		what = "allocation"
	}
	fmt.Fprintf(sv.explain, ";; %s (%s): may collect; roots: %s\n", what, s.At.Position(), cmp.Or(strings.Join(names, ", "), "none"))
}
