// Package run runs a [wasm.Module] in this process, with wazero.
package run

import (
	"context"
	"fmt"
	"strings"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"example.com/vareffect/wasm"
)

// A Trap is a run that ended without a value, such as "integer divide by zero".
type Trap string

func (t Trap) Error() string { return string(t) }

// Func calls the exported function name and returns its value. The error is
// a [Trap], the context's error, or says why the module is not valid.
func Func(ctx context.Context, m *wasm.Module, name string, args ...int32) (int32, error) {
	if ctx.Done() != nil {
		m = interruptible(m)
	}
	binary := m.Binary()
	if hasHugeFunction(m) {
		// The interpreter allows only 2,000 nested calls. Our modules have no
		// side effects, so one that needs more can simply start again.
		value, err := call(ctx, wazero.NewRuntimeConfigInterpreter(), binary, name, args)
		if err != Trap("stack overflow") {
			return value, err
		}
	}
	return call(ctx, wazero.NewRuntimeConfig(), binary, name, args)
}

func call(ctx context.Context, config wazero.RuntimeConfig, binary []byte, name string, args []int32) (int32, error) {
	runtime := wazero.NewRuntimeWithConfig(ctx, config.WithCloseOnContextDone(ctx.Done() != nil))
	defer runtime.Close(ctx)
	instance, err := runtime.InstantiateWithConfig(ctx, binary, wazero.NewModuleConfig().WithStartFunctions())
	if err != nil {
		return 0, fmt.Errorf("invalid module: %w", err)
	}
	f := instance.ExportedFunction(name)
	if f == nil {
		return 0, fmt.Errorf("the module exports no function %q", name)
	}
	if want := len(f.Definition().ParamTypes()); want != len(args) {
		return 0, fmt.Errorf("function %q takes %d arguments, not %d", name, want, len(args))
	}
	params := make([]uint64, len(args))
	for i, arg := range args {
		params[i] = api.EncodeI32(arg)
	}
	results, err := f.Call(ctx, params...)
	switch {
	case err == nil:
		return api.DecodeI32(results[0]), nil
	case ctx.Err() != nil:
		return 0, ctx.Err()
	}
	cause, _, _ := strings.Cut(err.Error(), "\n") // a Wasm stack trace follows
	return 0, Trap(strings.TrimPrefix(cause, "wasm error: "))
}

// hasHugeFunction reports whether wazero's compiler, which takes about
// 300 bytes for each byte of a function, had better be avoided.
func hasHugeFunction(m *wasm.Module) bool {
	for i := range m.Len() {
		if m.Func(i).Body.Size() > 100_000 {
			return true
		}
	}
	return false
}

// interruptible copies m with a loop at the start of each function: wazero
// looks at the context only at loops, so recursion alone would never stop.
// A function with no room for the loop goes without.
func interruptible(m *wasm.Module) *wasm.Module {
	m = m.Clone()
	for i := range m.Len() {
		f := m.Func(i)
		code := wasm.EmptyLoop()
		for instr := range f.Body.Instrs() {
			code = wasm.Seq(code, instr.Code())
		}
		f.Body = code.Assemble()
		_ = m.Define(i, f)
	}
	return m
}
