package weakpair_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestValuesOfEveryKind(t *testing.T) {
	defer exercise.Guard(t)
	check(t, `let p = weak("k", 9999999) in gc(); get(p, 0)`, "9999999", "an int may look like an address, and is never followed")
	check(t, `let p = weak("k", 0) in let q = weak("k", -1) in gc(); print(get(p, 5)); get(q, 5)`, "0 -1", "any int can be a value, so none can stand for a broken pair")
	check(t, `let p = weak("k", "static") in gc(); get(p, "")`, "static", "a static value stays where it is")
	check(t, "let k = [1] in let p = weak(k, k) in gc(); k[0] := 9; get(p, [0])[0] + k[0]", "18", "the value is the object itself, and not another copy")
	check(t, `let none = weak("k", [0]) in let p = weak("k", weak("k", [7])) in gc(); gc(); get(get(p, none), [5])[0]`, "7", "a pair may be reached only through the value of another")
	check(t, `let none = weak("k", 0) in let p = weak("k", weak([1], 7)) in gc(); get(get(p, none), 5)`, "5", "a pair that is reached only through the value of another can break too")
	check(t, `let k = weak("k", 1) in let p = weak(k, 7) in gc(); print(get(p, 0) + get(k, 0)); gc(); get(p, 5)`, "8 5", "a pair can be a key")
}

func TestAmongOtherCode(t *testing.T) {
	defer exercise.Guard(t)
	const once = "emit each operand's code once: its reads are counted once, so a second copy frees a local too soon"
	check(t, "let k = [1] in get(weak(k, k), k)[0] + (let y = [10] in y[0] + y[0]) + k[0]", "22", once)
	check(t, `let p = weak("k", 1) in get(p, 0) + (let y = [10] in y[0] + y[0]) + get(p, 0)`, "22", once)
	check(t, `let fun f() = weak("k", 7) in let a = [1] in get(f(), 0) + a[0]`, "8", "weak allocates, so the roots are saved around it")
	check(t, "let k = [1] in let all = array(2, weak(k, [7])) in gc(); gc(); get(all[0], k)[0] + get(all[1], k)[0] + k[0]", "15", "two pointers may lead to one pair")
	exercise.Runs(t, step, "let k = [1] in let p = weak(k, [7]) in let q = weak([1], 7) in print(length(array(100000, 0))); get(p, k)[0] + get(q, 0) + k[0]", "100000 8", "pairs work without -stress too")
	check(t, `let rec fun f(n): int = if n = 0 then 0 else get(weak("k", n), (print(f(n - 1)); 0)) + get(weak("k", f(n - 1)), 0) in f(2)`, "0 1 0 3",
		"an operand may come back to this very call, so the one before it must wait in a local")
}

var lastCollection = regexp.MustCompile(`(?s).*: (\d+) bytes live`)

// freed checks that a program's last collection keeps less than its large data would take.
func freed(t *testing.T, program, advice string) {
	t.Helper()
	program = gcNow + program
	found := lastCollection.FindStringSubmatch(exercise.Output(t, step, program, "-run", "-stress", "-log"))
	exercise.Same(t, program, found != nil, true, "whether -log reports a collection: leave report as it is")
	if live, _ := strconv.Atoi(found[1]); live >= 1000 {
		exercise.Same(t, program, fmt.Sprint(live, " bytes live"), "under 1000 bytes live", "the last collection, under -stress: "+advice)
	}
}

func TestWhatIsFreed(t *testing.T) {
	defer exercise.Guard(t)
	freed(t, "let p = weak(array(1000, 0), 7) in gc(); get(p, 0)", "the collection that breaks a pair frees its key")
	freed(t, "let p = weak([1], array(1000, 0)) in gc(); let none = [0] in length(get(p, none))", "a broken pair does not keep its value")
	freed(t, "let k = [1] in print(length(get(weak(k, array(1000, 0)), k))); gc(); k[0]", "a pair that is garbage keeps nothing, though its key lives")
	freed(t, `let var i = 0 in while i < 300 do i := i + get(weak("k", 1), 0) + 1 done; gc()`, "a pair that nothing points to is freed like any object")
}

// The arrays of a chain are made first, so that its pairs can be made in any order.
func TestALongChain(t *testing.T) {
	defer exercise.Guard(t)
	const chain = `let n = 300 in let keys = array(n + 1, [0]) in let pairs = array(n, weak("k", [0])) in let var i = 0 in
while i <= n do keys[i] := [i]; i := i + 1 done; i := 0;
while i < n do let j = i * 7 % n in pairs[j] := weak(keys[j], keys[j + 1]); i := i + 1 done;
let first = keys[100] in i := length(array(100000, 0));
print(get(pairs[99], [-1])[0]); print(get(pairs[n - 1], [-1])[0]); first[0]`
	exercise.Runs(t, step, chain, "-1 300 100", "each value is the next pair's key, so the chain is whole from the first key that is kept")
}

// A pair has two of a program's arrays, by their numbers.
type pair struct {
	key, value int
	broken     bool
}

// collect breaks the pairs whose keys cannot be reached from the roots.
func collect(roots []int, pairs []pair) {
	live := slices.Clone(roots)
	for range pairs {
		for _, p := range pairs {
			if !p.broken && slices.Contains(live, p.key) {
				live = append(live, p.value)
			}
		}
	}
	for i, p := range pairs {
		pairs[i].broken = p.broken || !slices.Contains(live, p.key)
	}
}

// Each program makes pairs of its arrays. Then it twice lets go of some arrays and pairs, and looks at the pairs that are left.
func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 12, func(i int, r *rand.Rand) {
		var program, want strings.Builder
		roots, pairs := r.Perm(2+i/2), make([]pair, 2+i/2)
		for a := range roots {
			fmt.Fprintf(&program, "let a%d = [%[1]d] in ", a)
		}
		for j := range pairs {
			pairs[j] = pair{key: r.IntN(len(roots)), value: r.IntN(len(roots))}
			fmt.Fprintf(&program, "let p%d = weak(a%d, a%d) in ", j, pairs[j].key, pairs[j].value)
		}
		program.WriteString("let none = [-1] in ")
		for range 2 {
			for _, a := range roots { // so each has been kept until now
				fmt.Fprintf(&program, "a%d[0] := %[1]d; ", a)
			}
			roots, pairs = roots[:(len(roots)+r.IntN(2))/2], pairs[:len(pairs)-r.IntN(1+len(pairs)/3)]
			collect(roots, pairs)
			program.WriteString("\ngc(); ")
			for j, p := range pairs {
				if fmt.Fprintf(&program, "print(get(p%d, none)[0]); ", j); p.broken {
					p.value = -1
				}
				fmt.Fprint(&want, p.value, " ")
			}
		}
		for _, a := range roots {
			fmt.Fprintf(&program, "a%d[0] := 0; ", a)
		}
		check(t, program.String()+"true", want.String()+"true", "a key lives if a root leads to it, by way of objects and the values of live pairs whose keys live")
	})
}
