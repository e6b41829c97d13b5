package main

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step, "-run") }

const list = "let type list = Nil | Cons(int, list) in let fun head(l: list) = match l with Nil => 0 | Cons(h, _) => h end in "

// gives checks a program's result, under a collection at every allocation.
func gives(t *testing.T, want, program string) {
	t.Helper()
	require.Equal(t, steptest.Outcome{Stdout: want + "\n"}, steptest.RunWith(step, list+program, "", "-run", "-stress"), program)
}

func TestAPointerDoesNotWaitInATuple(t *testing.T) {
	gives(t, "1", "let p = Cons(1, Nil) in let (a, _) = (p, Cons(2, Nil)) in head(a)")
}

func TestAPointerDoesNotWaitOnTheOperandStack(t *testing.T) {
	const first = "let fun first(a: list, b: list) = head(a) in "
	gives(t, "1", first+"first(Cons(1, Nil), Cons(2, Nil))")
	gives(t, "1", first+"let f = first in f(Cons(1, Nil), Cons(2, Nil))")
	naive := steptest.RunWith(step, list+first+"first(Cons(1, Nil), Cons(2, Nil))", "", "-run", "-stress", "-naive")
	require.Equal(t, "-1\n", naive.Stdout, "which is what spoiled memory holds")
	gives(t, "true", `decimal(12) = decimal(1) ^ "2"`)
}

func TestAnAssignmentRunsItsValueFirst(t *testing.T) {
	gives(t, "5", "let var l = Nil in let fun get() = l in l := Cons(5, l); head(get())")
}

func TestALoopKeepsAParameter(t *testing.T) {
	gives(t, "21", "let fun f(l: list) = let var s = 0 in while s < 21 do s := s + head(l); let c = [0] in c[0] := 1 done; s in f(Cons(7, Nil))")
}

func TestNothingIsReloadedAfterATailCall(t *testing.T) {
	gives(t, "1", "let rec fun f(n, l: list) = if n > 0 then f(n - 1, Cons(n, Nil)) else head(l) in f(3000000, Nil)")
}

func TestAnIntIsNeverFollowed(t *testing.T) {
	// Some of these are the addresses of objects, in either space.
	gives(t, "true", `let a = array(600000, 0) in let var i = 0 in while i < length(a) do a[i] := 4 * i; i := i + 1 done;
		let fun f(n) = let p = (n, Cons(n, Nil)) in let (m, l) = p in m = n && head(l) = n in
		let var ok = f(-1) && f(2147483647) && f(262400) in
		i := 0; while i < length(a) do ok := ok && a[i] = 4 * i; i := i + 1 done; ok`)
}

func TestSharingAndCyclesSurvive(t *testing.T) {
	gives(t, "9", "let a = [1] in let (x, y) = (a, a) in let more = [2] in x[0] := 9; y[0]")
	gives(t, "3", `let type ring = Z | R(int, array(ring)) in let next = [Z] in next[0] := R(3, next); let more = [0] in
		match next[0] with R(_, n) => match n[0] with R(v, _) => v | Z => 0 end | Z => 0 end`)
}

func TestALineSurvivesBeingRead(t *testing.T) {
	line := strings.Repeat("0123456789", 30) + "\n"
	require.Equal(t, steptest.Outcome{Stdout: line + line}, steptest.RunWith(step, "write(readline() ^ readline())", line+line, "-run", "-stress"))
}

var collection = regexp.MustCompile(`collection \d+: (\d+) bytes live`)

// mostLive returns the most bytes that any collection kept, with one at every allocation.
func mostLive(t *testing.T, program string) (most int) {
	t.Helper()
	got := steptest.RunWith(step, list+program, "", "-run", "-stress", "-log")
	require.Zero(t, got.Status, got.Stderr)
	require.Regexp(t, collection, got.Stderr)
	for _, found := range collection.FindAllStringSubmatch(got.Stderr, -1) {
		live, _ := strconv.Atoi(found[1])
		most = max(most, live)
	}
	return most
}

// Each program is done with its big array by the time that it calls later.
func TestWhatWillNotBeReadIsNotKept(t *testing.T) {
	const later = "let fun later() = length([0]) + length([0]) in "
	require.Greater(t, mostLive(t, later+"let a = array(1000, 0) in later() + length(a)"), 4000)
	for _, program := range []string{
		"let a = array(1000, 0) in let n = length(a) in later() + n",
		"let a = array(1000, 0) in let fun size() = length(a) in let n = size() in later() + n",
		"let fun f(a: array) = let n = a[0] in later() + n in f(array(1000, 0))",
		"let fun f(a: array) = let var n = a[0] in while n < 4 do n := n + later() done; n in f(array(1000, 0))",
		"let var a = array(1000, 0) in let n = a[0] + later() in a := [1]; n",
		"let k = 1 + 1 in let fun make(a: array) = let n = a[0] in fn() => n + k in let f = make(array(1000, 0)) in later() + f()",
	} {
		require.Less(t, mostLive(t, later+program), 4000, program)
	}
}

// These must keep the array while they make what holds it, so what counts is the last collection.
func TestTakingApartDoesNotKeepTheWhole(t *testing.T) {
	for _, program := range []string{
		"let p = (1, array(1000, 0)) in let (h, _) = p in let m = array(1000, 0) in h + m[0]",
		"let type t = A(int, array) | B(int) in match A(1, array(1000, 0)) with A(h, _) => length([0]) + h | B(n) => n end",
	} {
		got := steptest.RunWith(step, program, "", "-run", "-stress", "-log")
		require.Regexp(t, `: 0 bytes live, \d+ freed; .*\n$`, got.Stderr, program)
	}
}

func TestCodeThatCannotAllocateSavesNoRoots(t *testing.T) {
	const length = "let rec fun len(l: list) = match l with Nil => 0 | Cons(_, rest) => 1 + len(rest) + head(l) end in "
	require.NotContains(t, steptest.Output(t, step, list+length+"let l = Cons(1, Nil) in len(l) + len(l)"), "call $more_stack")
	// Only the last of the group allocates, and that is found after the others have called it.
	gives(t, "3", "let rec fun f(l: list) = g() + head(l) and g() = h() + 0 and h() = length([0]) in f(Cons(2, Nil))")
}

func TestDeepRecursion(t *testing.T) {
	const build = "let rec fun build(n, l: list): list = if n = 0 then l else let c = Cons(n, Nil) in let rest = build(n - 1, l) in Cons(head(c), rest) in "
	require.Equal(t, "1000000", steptest.Value(t, step, list+build+"head(build(1000000, Nil))", "-run"))
	got := steptest.RunWith(step, list+"let rec fun f(l: list) = f(Cons(1, Nil)) + head(l) in f(Nil)", "", "-run")
	require.Equal(t, 1, got.Status)
	require.Contains(t, got.Stderr, "the program trapped: stack overflow")
}

func TestTheLimitOnLiveData(t *testing.T) {
	require.Equal(t, "67108864", steptest.Value(t, step, "length(array(67108864, 0))", "-run"))
	for _, program := range []string{"length(array(100663296, 0))", "length(array(2147483647, 0))"} {
		require.Equal(t, "<stdin>: the program trapped: out of memory", steptest.Error(t, step, program, "-run"))
	}
}
