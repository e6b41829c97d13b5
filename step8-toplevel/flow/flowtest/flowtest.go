// Package flowtest is what the tests of a back end share: programs that a careless one gets wrong, large ones, and modules with every instruction.
package flowtest

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/functional/functest"
)

// Checked is the optimiser, with the graph checked before it and after each of its passes.
func Checked(o *opt.Optimiser) {
	o.Check = true
	o.Run("ssa", func(opt.Pass) bool { return false })
	opt.Optimise(o)
}

// A Runner runs a program in some way, given its input and more flags.
type Runner func(program, input string, flags ...string) steptest.Outcome

// Agrees holds a runner to the model, on as many random programs as -programs says. They take the sets of flags in turn.
func Agrees(t *testing.T, run Runner, flags ...string) {
	tried := 0
	for p := range functest.Programs() {
		these := flags[tried%len(flags)]
		require.Empty(t, functest.Difference(p, run(p.Text, p.Input, strings.Fields(these)...)), "%s\nwith the input %q and the flags %q", p.Text, p.Input, these)
		tried++
	}
	require.Positive(t, tried)
}

// Traps runs the programs that a careless back end gets wrong. Each reads what it must not know too soon.
func Traps(t *testing.T, run Runner) {
	thirty := func(each string) string { return Repeat(30, ", ", each) }
	for _, c := range []struct{ name, program, input, out, trap string }{
		{"two vars are swapped in a loop",
			"let var a = 1 in let var b = 2 in let var n = read() in while n > 0 do let t = a in a := b; b := t; n := n - 1 done; a * 10 + b", "3", "21\n", ""},
		{"thirty arguments are rotated by a tail call",
			fmt.Sprintf("let rec fun f(n, %s) = if n = 0 then a0 * 100 + a29 else g(n - 1, %s, a0) and g(n, %[1]s) = if n < 0 then 0 else f(n, %[1]s) in f(read(), %[3]s)",
				thirty("a#"), strings.TrimPrefix(thirty("a#"), "a0, "), thirty("#")), "37", "706\n", ""},
		{"a var's old value is read after its loop",
			"let n = read() in let var i = 0 in let var old = 0 in while (old := i; i := i + 1; i < n) do () done; old * 10 + i", "5", "45\n", ""},
		{"a way that passes a block by gets an edge of its own",
			"let n = read() in let var x = 1 in if n > 0 && n < 9 then x := 2; if n < 0 || n > 9 then x := x + 5; x", "3", "2\n", ""},
		{"a load is not reused across a store",
			"let rec fun f(a: array, b: array, n) = if n > 0 then 0 + f(b, a, n - 1) else let x = a[0] in b[0] := 2; x * 10 + a[0] in let a = [1] in f(a, a, read())", "1", "12\n", ""},
		{"a load is not reused across a call",
			"let a = [1] in let rec fun set(n): unit = if n > 0 then (set(n - 1); a[0] := a[0] + 1) in let x = a[0] in set(read()); x * 10 + a[0]", "1", "12\n", ""},
		{"a load is not reused across a branch that stores",
			"let a = [1] in let n = read() in let x = a[0] in if n > 0 then a[0] := 2; x * 10 + a[0]", "1", "12\n", ""},
		{"a load is not reused in a loop that stores",
			"let a = [1] in let var s = a[0] in while s < 9 do s := s + a[0]; a[0] := 5 done; s", "", "12\n", ""},
		{"a value is not reused from a branch that was not taken",
			"let n = read() in if n < 0 then print(n * n); n * n", "3", "9\n", ""},
		{"a division traps though its result is unused",
			"let z = read() in let unused = 1 / z in print(1)", "0", "", "<arg>:1:36: the program trapped: integer divide by zero\n"},
		{"a load stays behind its check",
			"let a = [7] in let i = read() in let var s = 0 in while s < 2 do if i < 1 then s := s + a[i]; s := s + 1 done; print(s); a[i]", "1000000000", "2\n",
			"<arg>:1:124: the program trapped: array index out of bounds (index 1000000000, length 1)\n"},
		{"the least int is divided by -1",
			"let m = read() in let least = -2147483647 - 1 in print(least % m); print(least % -1); print(least - 1); print(65536 * 65536); least / m", "-1", "0\n0\n2147483647\n0\n",
			"<arg>:1:135: the program trapped: integer overflow\n"},
		{"two values come back after one call",
			"let rec fun f(n) = if n = 0 then 0 else let a = n * 3 in let b = n * 5 in let c = f(n - 1) in a * a + b * b + c + a - b in f(read())", "3", "464\n", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := steptest.Outcome{Stdout: c.out, Stderr: c.trap, Status: min(1, len(c.trap))}
			require.Equal(t, want, run(c.program, c.input))
			require.Equal(t, want, run(c.program, c.input, "-plain"))
		})
	}
}

// Repeat joins n copies of a text. In each, "#" stands for its number.
func Repeat(n int, between, each string) string {
	copies := make([]string, n)
	for i := range copies {
		copies[i] = strings.ReplaceAll(each, "#", fmt.Sprint(i))
	}
	return strings.Join(copies, between)
}

// Large returns programs of about n parts, in the shapes that make a careless back end slow, and what each gives.
func Large(n int) map[string][2]string {
	sum := fmt.Sprint(int32(n * (n - 1) / 2))
	return map[string][2]string{
		"branches":        {"let var s = 0 in let k = length([0]) in " + Repeat(n, "\n", "if k > 0 then s := s + #;") + "s", sum},
		"loops":           {"let var s = 0 in let var i = 0 in " + Repeat(n, "\n", "while i <= # do s := s + i; i := i + 1 done;") + "s", sum},
		"a long question": {"let var s = 0 in let k = length([0]) in " + Repeat(n, "\n", "if k < 0 then s := #;") + "s", "0"},
		"all live across branches": {"let k = length([0]) in " + Repeat(n, "\n", "let var x# = k * # in if k < 0 then x# := 0;") +
			Repeat(n, " + ", "x#"), sum},
		"all live across loops": {"let k = length([0]) in " + Repeat(n, "\n", "let var x# = k * # in while x# < 0 do x# := x# + 1 done;") +
			Repeat(n, " + ", "x#"), sum},
		"all live across calls": {"let rec fun id(n) = if n < 0 then id(0) + 1 else n in " + Repeat(n, "\n", "let x# = id(#) in") +
			"(" + Repeat(n, " + ", "x# + x# - x#") + ")", sum},
		"a long or": {"let k = length([0]) in " + Repeat(n, " || ", "k = -#"), "false"},
		"strings":   {Repeat(n, "\n", `let s# = decimal(#) in `) + Repeat(n, " + ", "0 * length(s#)"), "0"},
		"a list":    {"let type l = Nil | Cons((string, int), l) in match " + Repeat(min(n, 6000), "", `Cons(("s", 1), `) + "Nil" + strings.Repeat(")", min(n, 6000)) + " with Nil => 0 | _ => 1 end", "1"},
		"pairs":     {"length([" + Repeat(n, ", ", `("word", #)`) + "])", fmt.Sprint(n)},
	}
}

// Benchmark compiles each of the [Large] programs at two sizes, which shows whether the time is linear.
func Benchmark(b *testing.B, step driver.Step) {
	for _, n := range []int{2000, 20_000} {
		programs := Large(n)
		for _, name := range slices.Sorted(maps.Keys(programs)) {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					steptest.Output(b, step, programs[name][0], "-o", b.TempDir()+"/out")
				}
			})
		}
	}
}
