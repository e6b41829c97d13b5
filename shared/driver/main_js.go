package driver

import (
	"errors"
	"io"
	"os"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// Main runs a step as this process, and exits.
func Main(step Step) {
	os.Exit(Run(step, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// handle has no terminal to offer a REPL on.
func handle(o *options, stdin io.Reader, stdout, _ io.Writer) error {
	return batch(o, stdin, stdout)
}

// execute has no engine: a browser's own is far faster than wazero would be inside it.
func (s *Session) execute(*wasm.Module) {
	source.Abort(errors.New("-run is not available in this build"))
}
