package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run/internal/memory"
	"example.com/vareffect/wasm/run/internal/stream"
)

// An attempt is one run of a function on one engine.
type attempt struct {
	module      *wasm.Module
	name        string
	args        []int32
	room        int64 // see [Host]
	in          *stream.Input
	out         *stream.Output
	interpreted bool
	patience    time.Duration // how long it may run; 0 for ever
	polled      bool          // see [withPolls]
	warn        io.Writer     // is told, once, if the run is slow

	started time.Time
	stack   []wasm.FuncIndex // at the last poll
	stopped error            // by us, and not by a trap
}

func (h Host) attempt(m *wasm.Module, name string, args ...int32) attempt {
	return attempt{
		module: m, name: name, args: args, room: h.Room,
		in: &stream.Input{From: h.In}, out: stream.NewOutput(h.Out, h.Err),
		// Go cannot preempt compiled code. Without polls it holds up every collection, and keeps its processor.
		polled: !h.Alone || runtime.GOMAXPROCS(0) == 1,
	}
}

var errImpatient = errors.New("out of patience")

const (
	features    = api.CoreFeaturesV2 | experimental.CoreFeaturesTailCall
	hasCompiler = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64"
)

func (a *attempt) run(ctx context.Context) (int32, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	config, m := wazero.NewRuntimeConfig(), a.module
	if a.interpreted {
		config = wazero.NewRuntimeConfigInterpreter()
	}
	ctx = experimental.WithMemoryAllocator(ctx, memory.Allocator(a.room))
	engine := wazero.NewRuntimeWithConfig(ctx, config.WithCoreFeatures(features))
	defer engine.Close(ctx)
	if err := a.offerImports(ctx, engine); err != nil {
		return 0, err
	}
	if a.polled = a.polled || ctx.Done() != nil || a.patience > 0 || a.warn != nil; a.polled {
		var poll wasm.FuncIndex
		m, poll = withPolls(m)
		ctx = experimental.WithFunctionListenerFactory(ctx, listenTo(poll, a.poll))
	}
	if ctx.Done() != nil && m.Len() > 1000 {
		ctx = experimental.WithCompilationWorkers(ctx, 2) // a single one never looks at ctx
	}
	instance, err := engine.InstantiateWithConfig(ctx, m.Binary(), wazero.NewModuleConfig().WithStartFunctions())
	switch {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case err != nil:
		return 0, invalid(m, err)
	}
	return a.call(ctx, instance.ExportedFunction(a.name))
}

func (a *attempt) call(ctx context.Context, f api.Function) (int32, error) {
	if f == nil {
		return 0, fmt.Errorf("the module exports no function %q", a.name)
	}
	if want := len(f.Definition().ParamTypes()); want != len(a.args) {
		return 0, fmt.Errorf("function %q takes %d arguments, not %d", a.name, want, len(a.args))
	}
	params := make([]uint64, len(a.args))
	for i, arg := range a.args {
		params[i] = api.EncodeI32(arg)
	}
	if !a.polled && !a.interpreted && hasCompiler {
		// A collection could not end, and would signal the thread all the while. The only garbage is outgrown stacks.
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
	}
	a.out.Start(!a.polled)
	a.started = time.Now()
	results, err := f.Call(ctx, params...)
	switch failed := a.out.Finish(); {
	case failed != nil:
		return 0, failed
	case a.stopped == Exit(0):
		return 0, nil
	case a.stopped != nil:
		return 0, a.stopped
	case err != nil:
		return 0, crash(a.module, err, a.stack)
	case len(results) == 0:
		return 0, nil
	}
	return api.DecodeI32(results[0]), nil
}

// locateOverflow finds which function filled the stack, or returns nil. The compiler's engine does not say,
// but polls can see it. So it runs the module again, on a copy of its input and with no output.
func (a *attempt) locateOverflow(ctx context.Context) error {
	in, ok := a.in.Replay()
	if !ok {
		return nil
	}
	again := Host{In: in, Room: a.room}.attempt(a.module, a.name, a.args...)
	again.patience = min(2*time.Second+4*time.Since(a.started), time.Minute) // polls slow it down
	if _, err := again.run(ctx); errors.Is(err, overflow) {
		return err
	}
	return nil
}

// poll is called many times a second while the module runs.
func (a *attempt) poll(ctx context.Context, _ api.Module, _ api.FunctionDefinition, _ []uint64, calls experimental.StackIterator) {
	a.stop(ctx.Err())
	a.stop(a.out.Flush())
	if a.patience > 0 && time.Since(a.started) > a.patience {
		a.stop(errImpatient)
	}
	if a.warn != nil && time.Since(a.started) > slowRun {
		fmt.Fprintf(a.warn, "warning: %s is too large for the fast engine, so the whole program is interpreted, about ten times slower; split it into several functions\n", largest(a.module))
		a.warn = nil
	}
	for a.stack = a.stack[:0]; len(a.stack) < framesKept && calls.Next(); {
		a.stack = append(a.stack, wasm.FuncIndex(calls.Function().Definition().Index()))
	}
}

// stop ends the run if there is an error. Wazero recovers from the panic.
func (a *attempt) stop(err error) {
	if err != nil {
		a.stopped = err
		panic(err)
	}
}

// listenTo has wazero call listener whenever function f is called. An import
// would do the same, but to add one renumbers every function.
func listenTo(f wasm.FuncIndex, listener experimental.FunctionListenerFunc) experimental.FunctionListenerFactoryFunc {
	return func(def api.FunctionDefinition) experimental.FunctionListener {
		if def.Index() == uint32(f) {
			return listener
		}
		return nil
	}
}
