// Package run runs a [wasm.Module] in this process, with wazero.
//
// Wazero has two engines. Its compiler makes fast code and allows deep
// recursion, but is slow on large functions. Its interpreter starts at once,
// but is slow to run and allows only 2,000 nested calls. So a large module
// starts on the interpreter, and starts again on the compiler if it has to.
// A module has no input, so it does the same the second time, and what it has
// already printed is left out.
package run

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"example.com/vareffect/wasm"
)

// A Trap is a run that ended without a value, such as "integer divide by zero".
// In a function made by [wasm.Module.Fault] it is that function's cause.
type Trap string

func (t Trap) Error() string { return string(t) }

const overflow = Trap("stack overflow")

// A Crash is a [Trap] with its place.
type Crash struct {
	Trap Trap
	// Stack has the innermost calls, innermost first. For a stack overflow it
	// has the function that fills the stack, if that is known.
	Stack []wasm.FuncIndex
}

func (c *Crash) Error() string { return string(c.Trap) }
func (c *Crash) Unwrap() error { return c.Trap }

// ErrTooLarge is the error for a module that neither engine can run.
var ErrTooLarge = errors.New("the program is too large to nest more than 2,000 calls here")

// Func is [Host.Call] for the zero Host, with a bare [Trap] in place of a [Crash].
func Func(ctx context.Context, m *wasm.Module, name string, args ...int32) (int32, error) {
	value, err := Host{}.Call(ctx, m, name, args...)
	if crash, ok := errors.AsType[*Crash](err); ok {
		err = crash.Trap
	}
	return value, err
}

// A Host is what a module runs in.
type Host struct {
	// Out gets a line for each number given to the import env.print. The lines
	// of a burst are written together, and none waits for the next. Nil discards them.
	Out io.Writer
	// Room is the bytes that an engine may take, if they are fewer than usual.
	Room int64
}

const (
	usualRoom = 1500 << 20             // which keeps the process within 2 GB
	quick     = 100 * time.Millisecond // a compile that is not worth avoiding
	slowest   = 20 * time.Second       // and the longest that is worth waiting for
)

// Call calls the exported function name and returns its value, or 0 if it has none. The error
// is a [*Crash], [ErrTooLarge], the context's error or Out's, or says why the module is not valid.
func (h Host) Call(ctx context.Context, m *wasm.Module, name string, args ...int32) (int32, error) {
	room := min(cmp.Or(h.Room, usualRoom), usualRoom)
	first := attempt{module: m, name: name, args: args, room: room, out: newPrinter(h.Out)}
	second := first

	if c, crowded := compileCost(m); c.time > quick {
		if len(crowded) > 0 {
			second.module = spill(m, crowded)
			c = spilledCost(second.module)
		}
		affordable := c.time <= slowest && c.bytes <= room
		if first.interpreted = true; affordable {
			first.patience = c.time // so we lose at most as much as the compile costs
		}
		value, err := first.run(ctx)
		tooDeep := errors.Is(err, overflow)
		switch {
		case !tooDeep && err != errImpatient:
			return value, err
		case !affordable:
			return 0, ErrTooLarge
		}
		second.polled = tooDeep // it may well overflow again
	}
	value, err := second.run(ctx)
	if errors.Is(err, overflow) && !second.polled {
		// The compiler's engine does not say where its stack was. Polls can see that.
		second.patience = 2 * time.Second
		if _, again := second.run(ctx); errors.Is(again, overflow) {
			return 0, again
		}
	}
	return value, err
}
