package capture_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

// This layer stands without the typed one: it compiles step 4's own grammar.
var step = driver.Step{Flags: driver.Compile | driver.Explain, Run: func(s *driver.Session) {
	lang := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
	lang.Observe(fun.Syntax(lang).Parse(s.Scanner))
}}

func TestRandomPrograms(t *testing.T) { steptest.Agrees(t, step, oracle.Funs, 1000, "-run") }

func TestOnlyWhatIsReadIsCaptured(t *testing.T) {
	for body, want := range map[string]string{
		"x + x":                       "none",
		"b + a + b":                   "b, a",
		"usesA()":                     "a",
		"let a = 5 in a + a":          "none",
		"let a = 5 in usesA() + a":    "a",
		"let dead = usesA() + b in x": "none",
		"let fun idle() = b in x":     "none",
		"let fun g() = b + x in g()":  "b",
	} {
		program := "let a = 1 in let b = 2 in let fun usesA() = a in\nlet fun f(x) = " + body + " in f(0)"
		require.Contains(t, steptest.Output(t, step, program, "-explain"), ";; fun f (2:9): captures: "+want+"\n", body)
	}
}

func TestLimits(t *testing.T) {
	capturing := func(n int) string {
		var lets, sum strings.Builder
		for i := range n {
			fmt.Fprintf(&lets, "let x%d = 1 in\n", i)
			fmt.Fprintf(&sum, "x%d + ", i)
		}
		return lets.String() + "let fun f() = " + sum.String() + "0 in\n"
	}
	require.Contains(t, steptest.Error(t, step, capturing(1001)+"f()"), "captures 1001 variables; the limit is 1,000 together")
	require.Contains(t, steptest.Error(t, step, capturing(1000)+strings.Repeat("f() + ", 2000)+"0"), "Too many captured variables")
}
