package partial_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestWhatTheResultKeeps(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, sub+"let var n = 9 in let g = sub{n, ?} in n := 0; g(1)", "8", "the result keeps the value that a var had, and not the var")
	exercise.Runs(t, step, "let var f = fn(x) => x in let g = f{(f := (fn(x) => 0); 7)} in g()", "7", "the function has its value before the arguments are evaluated")
	exercise.Runs(t, step, "let g = (fn() => print(1)){} in print(2); g(); g()", "2 1 1", "with nothing between the braces, the call is still put off")
	exercise.Reads(t, step, sub+"let g = sub{read(), ?} in read()", "1 2", "2", "an argument is evaluated even if the result is never called")
	exercise.Runs(t, step, sub+"let fun from(n) = sub{n, ?} in let a = from(10) in let b = from(20) in a(1) * b(1)", "171", "each result has arguments of its own")
	exercise.Runs(t, step, sub+"sub{sub{9, ?}(1), sub{?, 1}(4)}()", "5", "an argument may have braces of its own")
	exercise.Runs(t, step, "let rec fun f(n, k): int = if n = 0 then k else f{n - 1, ?}(k + n) in f(3, 0)", "6", "a function can be used so in its own body")
	exercise.Runs(t, step, sub+"let rec fun f(n): int = if n = 0 then 0 else sub{n * 10, f(n - 1)}() in f(2)", "10",
		"an argument may come back to these very braces, so those before it must wait in locals")
}

func TestMoreTypes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, `let g: fn(bool): string = (fn(s: string, b: bool) => s){"a", ?} in g(true)`, "a", "the result takes the type of each ?, and gives what the function gives")
	exercise.Runs(t, step, "let fun app(f: fn(int): int, x) = f(x) in app{?, 1}(fn(x) => x + 1)", "2", "a ? may have any type")
	exercise.Refuses(t, step, sub+"sub{1, ?}(true)", "Type error", "the result checks its arguments as any function does")
	exercise.Refuses(t, step, sub+"\nsub{?, true}(1)", "2:8: Type error", "the error points to the argument: a name that you make up for it should stand at its At")
	exercise.Refuses(t, step, "let g = 1{} in 0", "Type error", "only a function can stand before braces, even empty ones")
	exercise.Refuses(t, step, sub+"let g = sub{1, 2, 3} in 0", "requires 2 arguments but was invoked with 3", "count the arguments even if there is no ?")
}

// TestRandomCalls gives a function its arguments in several rounds. The function prints them all.
func TestRandomCalls(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 30, func(i int, r *rand.Rand) {
		var params, prints, printed, literals, shown []string
		var missing []int
		for k := range 1 + r.IntN(2+i/8) {
			kinds := [][3]string{{"int", fmt.Sprint(k), fmt.Sprint(k)}, {"string", fmt.Sprintf(`"s%d"`, k), fmt.Sprint("s", k)}, {"bool", "true", "true"}}
			kind := kinds[r.IntN(len(kinds))]
			params, prints = append(params, fmt.Sprintf("p%d: %s", k, kind[0])), append(prints, fmt.Sprintf("print(p%d)", k))
			literals, shown, missing = append(literals, kind[1]), append(shown, kind[2]), append(missing, k)
		}
		program := fmt.Sprintf("(fn(%s) => (%s))", strings.Join(params, ", "), strings.Join(prints, "; "))
		for rounds := 1 + r.IntN(3); rounds >= 0; rounds-- {
			var args []string
			var still []int
			for _, k := range missing {
				switch roll := r.IntN(4); {
				case roll < 2 && rounds > 0:
					args, still = append(args, "?"), append(still, k)
				case roll == 3:
					args, printed = append(args, fmt.Sprintf("(print(%d); %s)", 10+k, literals[k])), append(printed, fmt.Sprint(10+k))
				default:
					args = append(args, literals[k])
				}
			}
			brackets := "{%s}"
			if missing = still; rounds == 0 {
				brackets = "(%s)"
			}
			program += fmt.Sprintf(brackets, strings.Join(args, ", "))
		}
		exercise.Runs(t, step, program, strings.Join(append(printed, shown...), " "), "each argument is evaluated where it stands, and reaches its own parameter")
	})
}
