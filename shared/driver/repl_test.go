//go:build unix

package driver_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
)

// stuck is a step whose compiler never ends, and never polls.
var stuck = driver.Step{Name: "stuck", Run: func(s *driver.Session) {
	fmt.Fprint(s.Out, "compiling", make([]int, 40<<10)) // more than is buffered
	select {}
}}

func TestMain(m *testing.M) { steptest.Main(m, stuck) }

func TestCtrlCLeavesBehindAStageThatNeverPolls(t *testing.T) {
	r := steptest.StartREPL(t)
	for range 2 {
		r.Type("1;;\r", "compiling")
		r.Type("\x03", "^C\n> ")
	}
	r.Type("\x04", "\n")
	require.Zero(t, r.Wait())
}
