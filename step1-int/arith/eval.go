package arith

import (
	"fmt"
	"io"
)

// Eval is the [Lang] in which an expression means its value.
type Eval struct{ Out io.Writer }

// Int means n itself.
func (Eval) Int(n int32) int32 { return n }

// Add prints each sum, so that we can see when it is computed.
func (e Eval) Add(x, y int32) int32 {
	sum := x + y
	fmt.Fprintln(e.Out, "   =>", sum)
	return sum
}

// Observe prints the program's value.
func (e Eval) Observe(value int32) { fmt.Fprintln(e.Out, value) }
