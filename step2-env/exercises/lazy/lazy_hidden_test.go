package lazy_test

import (
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// A closure is an expression and its scope. Evaluating one overwrites it with its value.
type closure struct {
	e     *oracle.Expr
	scope map[string]*closure
}

func (c *closure) evaluate(out io.Writer) int32 {
	part := func(i int) *closure { return &closure{c.e.Args[i], c.scope} }
	value := c.e.N
	switch c.e.Op {
	case "var":
		value = c.scope[c.e.Name].evaluate(out)
	case "+":
		value = part(0).evaluate(out) + part(1).evaluate(out)
		fmt.Fprintln(out, "   =>", value)
	case "let":
		body := closure{c.e.Args[1], map[string]*closure{}}
		maps.Copy(body.scope, c.scope)
		body.scope[c.e.Name] = part(0)
		value = body.evaluate(out)
	}
	c.e = &oracle.Expr{Op: "int", N: value}
	return value
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Lets, 200, nil, func(_ int, p oracle.Program) {
		var sums strings.Builder
		(&closure{e: p.Tree}).evaluate(&sums)
		exercise.Prints(t, step, p.Text, sums.String()+p.Want+"\n", "a bound expression runs once, at the first use, in the environment of its let")
	})
}
