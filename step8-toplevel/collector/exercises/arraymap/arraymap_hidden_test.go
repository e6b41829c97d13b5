package arraymap_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestIntsAreNotFollowed(t *testing.T) {
	defer exercise.Guard(t)
	const advice = "under -stress: an int may look like an address, so only f's result type says whether the new array holds pointers"
	exercise.Runs(t, stressed, "map([1, 2], fn(n) => [n + 9999999][0])[0]", "10000000", advice)
	exercise.Runs(t, stressed, "map([[1], [2]], fn(a: array) => [a[0] + 9999999][0])[0]", "10000000", advice)
	exercise.Runs(t, stressed, "map([9999999, 2], fn(n) => [n])[0][0]", "9999999", "under -stress: an element that is an int is no root, whatever f gives")
}

func TestAmongOtherCode(t *testing.T) {
	defer exercise.Guard(t)
	const once = "emit each operand's code once: its reads are counted once, so a second copy frees a local too soon"
	exercise.Runs(t, step, "let a = [1, 2] in map(a, fn(n) => n)[1] + (let y = [10] in y[0] + y[0]) + a[0]", "23", once)
	exercise.Runs(t, step, "let k = [1] in let f = fn(n) => n + k[0] in map([1], f)[0] + (let y = [10] in y[0] + y[0]) + f(0)", "23", once)
	exercise.Runs(t, step, "let var a = [1, 2] in map(a, fn(n) => (a := [8, 9]; n))[1]", "2", "the array is the one that the operand gave, whatever becomes of the var")
	exercise.Runs(t, stressed, "let fun f(a: array) = map(a, fn(n) => [n]) in let k = [1] in f([5, 6])[1][0] + k[0]", "7", "under -stress: a function that ends in map may collect, and its last call of f is no tail call")
	exercise.Runs(t, stressed, "map([[1, 2], [3, 4]], fn(a: array) => map(a, fn(n) => [n]))[1][1][0]", "4", "under -stress: f may use map itself, so keep nothing in a global")
	exercise.Runs(t, step, "map([7, 8], fn(n) => array(100000, n))[0][0]", "7", "f may fill the space, and so collect without -stress")
	exercise.Runs(t, step, "length(map(array(300000, 1), fn(n) => n))", "300000", "an array may be longer than a space is at first")
	exercise.Runs(t, step, "let rec fun f(n) = if n = 0 then 1 else (let b = map([n-1, n-1, n-1], f) in b[0] + b[1] + b[2]) in f(2)", "9",
		"f may come back to this very map, so its index and its arrays must be each call's own")
}

// A kind is a way to hold a number: how to wrap one, and how to get it back.
type kind struct{ name, wrap, unwrap string }

var kinds = []kind{{"int", "%s", "%s"}, {"array", "[%s]", "%s[0]"}, {"fn(): int", "(let m = %s in fn() => m)", "%s()"}}

// Each program maps an array a few times, from one kind to another, and prints what has become of it.
func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 25, func(i int, r *rand.Rand) {
		numbers, elements, now := make([]int, 1+r.IntN(3)), []string{}, kinds[r.IntN(len(kinds))]
		for j := range numbers {
			numbers[j] = r.IntN(10) * 100000
			elements = append(elements, fmt.Sprintf(now.wrap, fmt.Sprint(numbers[j])))
		}
		array, added := "["+strings.Join(elements, ", ")+"]", 0
		for range 1 + r.IntN(1+i/8%4) {
			next, addend := kinds[r.IntN(len(kinds))], r.IntN(3)
			sum := fmt.Sprintf(now.unwrap, "x") + []string{"", " + k[0]", " + [2][0]"}[addend]
			array = fmt.Sprintf("map(%s, fn(x: %s) => %s)", array, now.name, fmt.Sprintf(next.wrap, sum))
			now, added = next, added+addend
		}
		program, want := "let k = [1] in let b = "+array+" in ", ""
		for j, n := range numbers {
			program += "print(" + fmt.Sprintf(now.unwrap, fmt.Sprintf("b[%d]", j)) + "); "
			want += fmt.Sprint(n+added, " ")
		}
		exercise.Runs(t, stressed, program+"length(b)", want+fmt.Sprint(len(numbers)), "under -stress: both arrays and the closure are roots during every call, and no int is one")
	})
}
