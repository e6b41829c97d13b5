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
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/wasm"
)

// A Saver puts the roots on the shadow stack before each call that may collect,
// and takes them back after it, when their objects may have moved.
type Saver struct {
	Live
	collects   collects
	c          *compile.Compiler
	explain    io.Writer
	inFunction int // roots saved so far
	inProgram  int
}

// NewSaver needs a run-time system with the globals top and stack_end, and the function more_stack.
// Explain may be nil.
func NewSaver(c *compile.Compiler, explain io.Writer) *Saver {
	return &Saver{
		Live:     Live{assignments: map[*alloc.Variable]int{}, vars: c.Vars()},
		collects: collects{map[wasm.FuncIndex]bool{}, map[wasm.FuncIndex][]wasm.FuncIndex{}},
		c:        c, explain: explain,
	}
}

// Function is told of each function and its calls, before its holes are filled.
func (sv *Saver) Function(f *capture.Definition, sites []*call.Site) {
	pointers := slices.DeleteFunc(slices.Clone(f.Params), func(v *alloc.Variable) bool { return !sv.c.IsPointer(v) })
	f.Body = wasm.Seq(sv.Enter(pointers), note(func() { sv.inFunction = 0 }), f.Body)
	for _, s := range sites {
		sv.collects.add(f.Index, s)
		if instruction := s.Code; !s.Tail { // after a tail call nothing is read
			s.Code = alloc.Later(func() wasm.Code { return sv.around(s, instruction) })
		}
	}
}

// around returns a call's instruction, between the saving of the roots and their reloading.
func (sv *Saver) around(s *call.Site, instruction wasm.Code) wasm.Code {
	if !sv.collects.at(s) {
		return instruction
	}
	roots := sv.Now()
	if sv.account(s, roots); len(roots) == 0 {
		return instruction
	}
	runtime := sv.c.Heap.Runtime
	top, bytes := runtime.Global("top"), wasm.Const(int32(4*len(roots)))
	var save, reload wasm.Code
	for i, v := range slices.Backward(roots) {
		save = wasm.Seq(save, wasm.Store(top.Get(), int32(4*i), sv.named(v, wasm.LocalGet)))
		reload = wasm.Seq(reload, wasm.Load(top.Get(), int32(4*i)), sv.named(v, wasm.LocalSet))
	}
	higher, lower := wasm.Binary(wasm.Add, top.Get(), bytes), wasm.Binary(wasm.Sub, top.Get(), bytes)
	fits := wasm.Binary(wasm.LeS, higher, runtime.Global("stack_end").Get())
	room := wasm.When(fits, wasm.Code{}, wasm.Drop(runtime.Call("more_stack", bytes)))
	return wasm.Seq(room, save, top.Set(higher), instruction, top.Set(lower), reload)
}

// named returns an instruction on v's local, labelled as step 7 labels its own.
func (sv *Saver) named(v *alloc.Variable, instruction func(local int) wasm.Code) wasm.Code {
	if sv.explain == nil || v.Name == (let.Name{}) {
		return instruction(v.Local())
	}
	return wasm.Label(instruction(v.Local()), v.Name)
}

// account keeps the code linear in the size of the program: a short call can save a thousand roots.
func (sv *Saver) account(s *call.Site, roots []*alloc.Variable) {
	sv.inFunction, sv.inProgram = sv.inFunction+len(roots), sv.inProgram+len(roots)
	if sv.inFunction > 250_000 || sv.inProgram > 2_000_000 {
		source.Fail(s.At, "Too many roots: the limit is 250,000 in a function and 2,000,000 in a program, counting each call that saves one")
	}
	if sv.explain == nil {
		return
	}
	var names []string
	for _, v := range roots {
		names = append(names, cmp.Or(v.Name.String(), "an operand"))
	}
	what := "call"
	if s.Kind == call.Allocates {
		what = "allocation"
	}
	fmt.Fprintf(sv.explain, ";; %s (%s): may collect; roots: %s\n", what, s.At.Position(), cmp.Or(strings.Join(names, ", "), "none"))
}
