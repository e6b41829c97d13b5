package toplevel

import (
	"fmt"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// A Signature is all that a caller needs to know, and all that
// is kept of a function once its code is in the module.
type Signature struct {
	Arity  int
	Index  wasm.FuncIndex
	traced let.Name
}

// A Function is a function that is being compiled.
type Function struct {
	Signature
	Name  let.Name
	calls []site // those it makes, if they were watched
}

// A site is a call. Its mark is an empty hole beside the instruction: if the
// call turns out to be in dropped code, the mark's one use is taken back.
type site struct {
	callee wasm.FuncIndex
	mark   *alloc.Variable
}

// Declare reserves a function in the module, which makes its Wasm name unique.
func (c *Compiler) Declare(name let.Name, arity int) *Function {
	return &Function{Name: name, Signature: Signature{arity, c.Module.Declare(name.Text()), c.Trace.Keep(name)}}
}

// NoteCall records a call for the caller's leaf analysis, and returns its code.
func (c *Compiler) NoteCall(caller *Function, callee wasm.FuncIndex, code wasm.Code) wasm.Code {
	if c.Explain == nil || caller == nil {
		return code
	}
	mark := &alloc.Variable{Inlined: true}
	caller.calls = append(caller.calls, site{callee, mark})
	return wasm.Seq(mark.Read(), code)
}

// Define allocates f's locals and puts its code in the module.
func (c *Compiler) Define(f *Function, params []*alloc.Variable, body wasm.Code) {
	if err := c.Module.Define(f.Index, c.Allocate(params, body)); err != nil {
		source.Fail(f.Name, "Function %s %v", f.Name, err)
	}
	if c.Explain != nil {
		fmt.Fprintf(c.Explain, ";; fun %s (%s): arity %d; Wasm name %s; %s\n",
			f.Name, f.Name.Position(), f.Arity, c.Module.ID(f.Index), c.leafAnalysis(f))
	}
}

// leafAnalysis needs no pass of its own: a leaf is a function that asked for no call.
func (c *Compiler) leafAnalysis(f *Function) string {
	var callees []string
	seen := map[wasm.FuncIndex]bool{}
	for _, call := range f.calls {
		if call.mark.Uses > 0 && !seen[call.callee] {
			seen[call.callee], callees = true, append(callees, c.Module.ID(call.callee))
		}
	}
	if callees == nil {
		return "calls: none; a leaf"
	}
	return "calls: " + strings.Join(callees, ", ") + "; not a leaf"
}
