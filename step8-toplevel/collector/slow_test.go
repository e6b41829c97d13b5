//go:build slow

package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestALongListIsCopiedWithoutRecursion(t *testing.T) {
	const program = "let var l = Nil in let var n = 0 in while n < 10000000 do n := n + 1; l := Cons(n, l) done; head(l)"
	require.Equal(t, "10000000", steptest.Value(t, step, list+program, "-run"))
}

func TestThereIsRoomForOneHugeArrayAtATime(t *testing.T) {
	const program = "let p = (1, array(70000000, 0)) in let (h, _) = p in let m = array(70000000, 0) in h + m[0]"
	require.Equal(t, "1", steptest.Value(t, step, program, "-run"))
	require.Equal(t, "<stdin>: the program trapped: out of memory", steptest.Error(t, step, program+" + (let (_, a) = p in a[0])", "-run"))
}

func TestTheExampleSortsALongList(t *testing.T) {
	const n = 2_000_000
	program, err := os.ReadFile("../functional/examples/sort.let")
	require.NoError(t, err)
	got := steptest.RunWith(step, string(program), fmt.Sprint(n, numbered(n, " #")), "-run")
	require.Empty(t, got.Stderr)
	require.True(t, strings.HasPrefix(got.Stdout, "up:"+numbered(n, " #")+"\ndown: 2000000 1999999 "))
}

func TestTheLimitOnRoots(t *testing.T) {
	f := "let fun f(" + numbered(999, "a#: string, ") + "n) = " + strings.Repeat("length(decimal(n)) + ", 100) + numbered(999, "length(a#) + ") + "0 in "
	require.Regexp(t, "Too many roots: the limit is 2,000,000 .*; keep values", steptest.Error(t, step, strings.Repeat(f, 21)+"0"))
}
