package mutual_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestScope(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let fun g() = 1 in let rec fun f() = g() and g() = 2 in f() * 10 + g()", "22", "the group's g hides the earlier one, in every body and after the in")
	exercise.Runs(t, step, "let fun g() = 1 in (let rec fun f() = g() and g() = 2 in f()) * 10 + g()", "21", "a group's scope ends with its let")
	exercise.Runs(t, step, "let rec fun f() = (let rec fun f() = g() and g() = 1 in f()) + g() and g() = 20 in f()", "21", "a group inside a body has names of its own")
	exercise.Refuses(t, step, "let rec fun f() = g() in let rec fun g() = 1 in f()", "Unbound function g", "a later group is not in scope")
	exercise.Refuses(t, step, "let rec fun f() = 1 and g() = 2 and f(x) = 3 in 4", ":1:37: Duplicate function f", "compare a name with all those before it in its group")
	exercise.Refuses(t, step, "let rec fun f() = 1 and g() = 2 and g() = 3 in 4", ":1:37: Duplicate function g", "compare a name with all those before it in its group")
}

func TestForm(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "let rec f() = 1 in f()", "", "rec needs its fun")
	exercise.Refuses(t, step, "let rec fun f() = 1 and g() = 2 f()", "", "a group ends with in")
	exercise.Refuses(t, step, "let rec fun f() = 1 and in f()", "", "a function has to follow each and")
	// Whoever reads the second line finds a comment that never ends.
	for _, group := range []string{"f() = x and g() = 1", "f() = 1 and g() = x"} {
		exercise.Refuses(t, step, "let rec fun "+group+" in\n(* ", "Unbound variable x", "define the functions at the in, without a look at the next token")
	}
}

// An env has the variables in scope, and the functions. Each function takes n, which counts down, and x.
type env struct {
	variables map[string]int32
	functions map[string]func(n, x int32) int32
}

func (e env) with(name string, value int32) env {
	e.variables = maps.Clone(e.variables)
	e.variables[name] = value
	return e
}

type phrase struct {
	text string
	run  func(env) int32
}

// expression may use n, x, y, z and the given functions.
func expression(r *rand.Rand, functions []string, size int) phrase {
	name := []string{"x", "y", "z"}[r.IntN(3)]
	switch roll := r.IntN(8); {
	case size <= 1 && roll == 0:
		n := r.Int32N(100)
		return phrase{fmt.Sprint(n), func(env) int32 { return n }}
	case size <= 1:
		return phrase{name, func(e env) int32 { return e.variables[name] }}
	case roll < 4:
		f, arg := functions[r.IntN(len(functions))], expression(r, functions, size-1)
		return phrase{f + "(n - 1, " + arg.text + ")", func(e env) int32 { return e.functions[f](e.variables["n"]-1, arg.run(e)) }}
	case roll == 4 && size > 3:
		return group(r, functions, size-2)
	}
	a, b := expression(r, functions, size/2), expression(r, functions, size-size/2)
	if r.IntN(2) == 0 {
		return phrase{"(let " + name + " = " + a.text + " in " + b.text + ")", func(e env) int32 { return b.run(e.with(name, a.run(e))) }}
	}
	return phrase{"(" + a.text + " - " + b.text + ")", func(e env) int32 { return a.run(e) - b.run(e) }}
}

func group(r *rand.Rand, functions []string, size int) phrase {
	var names, texts []string
	for _, i := range r.Perm(5)[:1+r.IntN(4)] {
		names = append(names, "fghkl"[i:i+1])
	}
	functions = slices.Concat(functions, names)
	var bases, bodies []phrase
	for i, name := range names {
		bases, bodies = append(bases, expression(r, nil, 1)), append(bodies, expression(r, functions, 1+r.IntN(size)))
		texts = append(texts, fmt.Sprintf("%s(n, x) = if n < 1 then %s else %s", name, bases[i].text, bodies[i].text))
	}
	rest := expression(r, functions, 1+size)
	return phrase{"(let rec fun " + strings.Join(texts, " and ") + " in " + rest.text + ")", func(e env) int32 {
		e.functions = maps.Clone(e.functions)
		for i, name := range names {
			e.functions[name] = func(n, x int32) int32 {
				if n < 1 {
					return bases[i].run(e.with("x", x))
				}
				return bodies[i].run(e.with("n", n).with("x", x))
			}
		}
		return rest.run(e)
	}}
}

func TestRandomGroups(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let rec fun f() = h() and g() = 1 and h() = 2 in f()", "2", "announce all of a group before you define any of it")
	outside := env{map[string]int32{"n": 4, "x": 1, "y": 200, "z": 30000}, map[string]func(n, x int32) int32{}}
	exercise.EachCase(t, 100, func(i int, r *rand.Rand) {
		p := group(r, nil, 2+i/20%6)
		program := "let n = 4 in let x = 1 in let y = 200 in let z = 30000 in " + p.text
		if i%2 == 0 { // then the group is a link of the main chain
			program = strings.TrimSuffix(strings.Replace(program, "(", "", 1), ")")
		}
		exercise.Runs(t, step, program, fmt.Sprint(p.run(outside)), "announce all of a group before you define any of it, and give each function its own body")
	})
}
