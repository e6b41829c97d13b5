//go:build unix

package main

import (
	"testing"

	"example.com/vareffect/step8-toplevel/flow/flowtest"
)

func TestREPL(t *testing.T) {
	flowtest.REPL(t, "-run")
	flowtest.REPL(t, "-emulate")
}
