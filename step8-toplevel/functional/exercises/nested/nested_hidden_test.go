package nested_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestFields(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, `match ("a", 1) with (s, n) => s ^ decimal(n) end`, "a1", "a shape puts pointers last, so read a field with its Get")
	const wrong = "read a field only once the constructor is known: here an int would be taken for an address"
	exercise.Runs(t, step, decl+"match B(2000000000) with C(B(1), _) => 1 | _ => 2 end", "2", wrong)
	exercise.Runs(t, step, decl+"match B(2000000000) with C(B(n), _) => n + n | _ => 2 end", "2", wrong)
	exercise.Runs(t, step, decl+"match C(B(2000000000), A) with C(C(B(1), _), _) => 1 | _ => 2 end", "2", wrong)
	exercise.Runs(t, step, decl+"let fun f(x: t) = match x with C(B(n), y) => n + match y with B(m) => m | _ => 0 end | _ => 0 end in f(C(B(1), B(2)))", "3",
		"a match may be in a function, and in an arm; a pattern has no Type or Case until the value has been checked")
	exercise.Runs(t, step, "let f = match (1, (2, 3)) with (x, (_, y)) => fn() => x + y end in f()", "4", "a closure can capture a pattern's variables")
	exercise.Runs(t, step, "let var n = 1 in match n with 0 => 0 | x => n := 5; x end", "1", "a variable keeps the value that was matched")
	exercise.Refuses(t, step, "match 1 with x => x end + x", "Unbound variable x", "a pattern's variables are not in scope after the match")
	exercise.Refuses(t, step, "match 1 with 1 => 1 | _ => true end", "Type error", "the last arm has the type of the others too")
	exercise.Runs(t, step, "let rec fun f(n): int = match (n, (n, 0)) with (0, _) => 0 | (_, (m, _)) => f(n - 1) + m end in f(3)", "6",
		"an arm may come back to this very match, so the value and its parts must be each call's own")
}

func TestMoreCases(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "match 1 with 1 => 1 | 1 => 2 | 1 => 3 end", "1:23: Repeated case", "the first repeated case is reported, even if a case is missing too")
	exercise.Refuses(t, step, "match (1, 2) with (x, _) => 1 | _ => 2 end", "Repeated case", "a tuple of variables and wildcards fits every tuple")
	exercise.Refuses(t, step, "let type w = W(int) in match W(1) with W(n) => 1 | _ => 2 end", "Repeated case", "a type's only constructor makes all its values")
	exercise.Refuses(t, step, "let type v = V(v) and u = U | N(v) in match U with U => 1 end", "Missing case", "every constructor counts, even one that no program could call")
	exercise.Refuses(t, step, "let type b = F | T in match (F, F) with (F, F) => 1 | (T, F) => 2 | (_, F) => 3 | _ => 4 end", "1:69: Repeated case",
		"the first two arms together take all that the third fits")
	exercise.Runs(t, step, `match ("a", true, 1) with (_, _, 0) => 1 | (s, b, n) => 2 end`, "2", "a part may have a type that only a variable or a wildcard can fit")
}

// A tree is a value or a pattern. Its head is a constructor, a number, "_", a variable, or empty for a tuple.
type tree struct {
	head  string
	parts []tree
}

func (x tree) String() string {
	if x.parts == nil {
		return x.head
	}
	var parts []string
	for _, part := range x.parts {
		parts = append(parts, part.String())
	}
	return x.head + "(" + strings.Join(parts, ", ") + ")"
}

// fits reports whether the pattern p fits v, and what its variable n then is.
func (p tree) fits(v tree, n *string) bool {
	if p.head == "n" {
		*n = v.head
	}
	return p.head == "_" || p.head == "n" || p.head == v.head && slices.EqualFunc(p.parts, v.parts, func(p, v tree) bool { return p.fits(v, n) })
}

func pairs(head string, left, right []tree) (all []tree) {
	for _, x := range left {
		for _, y := range right {
			all = append(all, tree{head, []tree{x, y}})
		}
	}
	return all
}

// values has one of each kind that the patterns of some depth can tell apart.
func values(depth int) []tree {
	all := []tree{{head: "A"}}
	if depth == 0 {
		return all
	}
	for _, n := range []string{"0", "1", "2"} {
		all = append(all, tree{"B", []tree{{head: n}}})
	}
	return append(all, pairs("C", values(depth-1), values(depth-1))...)
}

// pattern makes one for a t. It has the variable n at most once, and then sets named.
func pattern(r *rand.Rand, depth int, named *bool) tree {
	switch roll := r.IntN(6); {
	case depth == 0 || roll < 2:
		return tree{head: "_"}
	case roll == 2:
		return tree{head: "A"}
	case roll == 3:
		field := []string{"_", "0", "1", "n"}[r.IntN(4)]
		if field == "n" && *named {
			field = "_"
		}
		*named = *named || field == "n"
		return tree{"B", []tree{{head: field}}}
	}
	return tree{"C", []tree{pattern(r, depth-1, named), pattern(r, depth-1, named)}}
}

// A match is on a pair of ts. Its model tries every value.
type match struct {
	patterns []tree
	arms     string
	left     []tree // the values that no arm takes
}

var everyPair = pairs("", values(2), values(1))

func newArm(r *rand.Rand) (p tree, named bool) {
	p.parts = []tree{pattern(r, 2, &named), pattern(r, 1, &named)}
	return p, named
}

// with adds an arm, on a line of its own, that gives ten times its number plus any n.
func (m match) with(p tree, named bool) (_ match, useful bool) {
	m.patterns = append(slices.Clip(m.patterns), p)
	if m.arms += fmt.Sprintf("\n| %s => %d", p, 10*len(m.patterns)); named {
		m.arms += " + n"
	}
	before := len(m.left)
	m.left = slices.DeleteFunc(slices.Clone(m.left), func(v tree) bool { return p.fits(v, new(string)) })
	return m, len(m.left) < before
}

// newMatch has at least one arm, and no repeated case.
func newMatch(r *rand.Rand, tries int) match {
	m := match{left: everyPair}
	for range tries {
		if longer, useful := m.with(newArm(r)); useful {
			m = longer
		}
	}
	return m
}

func (m match) program(body string) string {
	return decl + "let fun f(x: (t, t)) = match x with" + m.arms + " end in\n" + body
}

func TestRandomValues(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 25, func(i int, r *rand.Rand) {
		m := newMatch(r, 1+i/4)
		if len(m.left) > 0 {
			m, _ = m.with(tree{head: "_"}, false)
		}
		var calls, want []string
		for range 1 + i/3 {
			aim := m.patterns[r.IntN(len(m.patterns))]
			near := slices.DeleteFunc(slices.Clone(everyPair), func(v tree) bool { return !aim.fits(v, new(string)) })
			v := near[r.IntN(len(near))]
			for k, p := range m.patterns {
				if n := "0"; p.fits(v, &n) {
					calls, want = append(calls, fmt.Sprintf("print(f(%s))", v)), append(want, fmt.Sprint(k+1, "", n))
					break
				}
			}
		}
		exercise.Runs(t, step, m.program(strings.Join(calls, "; ")), strings.Join(want, " "), "no case is missing or repeated, and the first arm that fits is run")
	})
}

func TestRandomCases(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 100, func(i int, r *rand.Rand) {
		m := newMatch(r, 1+i/8)
		switch longer, useful := m.with(newArm(r)); {
		case !useful:
			exercise.Refuses(t, step, longer.program("0"), fmt.Sprint(2+len(longer.patterns), ":3: Repeated case"), "only the last arm has nothing left for it")
		case len(longer.left) > 0:
			exercise.Refuses(t, step, longer.program("0"), "2:24: Missing case", fmt.Sprint("no arm is repeated, and none takes ", longer.left[0]))
		default:
			exercise.Output(t, step, longer.program("0"))
		}
	})
}
