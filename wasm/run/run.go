// Package run runs a [wasm.Module] in this process, with wazero.
//
// Wazero has two engines. Its compiler makes fast code and allows deep
// recursion, but is slow on large functions. Its interpreter starts at once,
// but is slow to run and allows only 2,000 nested calls. So a large module
// starts on the interpreter, and starts again on the compiler if it has to.
// It does the same the second time, and what it has already written is left
// out. A module that reads could not, so it has one engine from the start.
package run

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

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

// An Exit is the status, other than 0, that a module gave to proc_exit.
type Exit uint32

func (e Exit) Error() string { return fmt.Sprint("exit status ", uint32(e)) }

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

// A Host is what a module runs in. It offers env.print, and of WASI preview 1
// fd_read, fd_write and proc_exit.
type Host struct {
	// Out gets what is written to descriptor 1, and a line for each number given to env.print.
	// The writes of a burst go out together, and none waits for the next. Nil discards them.
	Out io.Writer
	// Room is the bytes that an engine may take, if they are fewer than usual.
	Room int64
	// Err is Out for descriptor 2.
	Err io.Writer
	// In is descriptor 0. A read takes at most a line, which leaves the rest for another module. Nil is empty.
	In *bufio.Reader
	// Alone says that the process has no other work, and has a memory limit. A run that cannot be
	// cancelled is then faster: Go's collector is turned off for it, and it does without polls.
	Alone bool
	// Warn, if not nil, gets a line when a module that is too large to compile has been interpreted for a while.
	Warn io.Writer
}
