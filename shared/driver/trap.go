package driver

import (
	"fmt"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// A trap is a run that ended without a value.
type trap struct {
	cause string
	in    source.Span // the name of the function, or nowhere for the main expression
}

// An exit is the status of a command that has failed, and has said why itself.
type exit int

func (e exit) Error() string { return fmt.Sprint("exit status ", int(e)) }

// trapped blames the first function of stack, innermost first, that the user wrote.
func (s *Session) trapped(cause string, stack []wasm.FuncIndex) error {
	t := &trap{cause: cause}
	for i := 0; i < len(stack) && s.Where != nil && t.in == (source.Span{}); i++ {
		t.in = s.Where(stack[i])
	}
	return t
}

func (t *trap) Error() string { return "the program trapped: " + t.cause }

// place returns the line that follows the error, if any.
func (t *trap) place() string {
	if t.in == (source.Span{}) {
		return ""
	}
	at := source.Error{At: t.in, Message: "in function " + t.in.String()}
	line, _, _ := strings.Cut(at.Error(), "\n")
	return line + "\n"
}

// hint returns the line that follows that, if any.
func (t *trap) hint() string {
	if t.cause != "stack overflow" {
		return ""
	}
	return "hint: calls nest too deeply: if the recursion does end, make it a tail call, which takes no stack\n"
}
