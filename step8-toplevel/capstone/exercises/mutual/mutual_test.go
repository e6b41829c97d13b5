package mutual_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/exercises/mutual"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "mutual",
	Summary: "is the capstone with your groups of functions",
	Example: "let rec fun f() = g() + 1 and g() = 1 in f()",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		tail.Add(functions)
		lang := mutual.Compiler{Compiler: typed.New(functions, s.Trace)}
		s.Show, s.Where = lang.Show, functions.Places()
		lang.Observe(typed.Program(mutual.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestGroups(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let rec fun f(n) = if n = 0 then 1 else n * f(n - 1) in f(5)", "120", "a group can have just one function")
	exercise.Runs(t, step, "let rec fun f() = 1 and g() = f() + 1 in f() + g()", "3", "all the functions are in scope after the in")
	exercise.Runs(t, step, "let rec fun f() = g() + 1 and g() = 1 in f()", "2", "announce every function before you define any")
	exercise.Runs(t, step, "let rec fun f(n) = if n = 0 then 0 else g(n - 1) + 1 and g(n) = h(n) + 10 and h(n) = f(n) + 100 in f(2)", "222",
		"a group can have any number of functions")
}

func TestTypes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let rec fun f(n) = if g(n > 0) then 1 else 2 and g(b: bool): bool = not b in f(5)", "2", "each function has its own annotations")
	exercise.Refuses(t, step, "let rec fun f() = g(true) and g(n) = n in f()", "Type error", "a parameter without an annotation is an int")
	exercise.Refuses(t, step, "let rec fun f() = 1 and g() = true in f()", "Type error", "a result without an annotation is an int: parse each function as a recursive one")
}

func TestCaptures(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "1 + (let a = 2 in let rec fun f() = g() and g() = 3 in f())", "4", "a group can stand wherever a let can")
	exercise.Runs(t, step, "let fun outer(a) = let rec fun f(a) = g() + a and g() = a in f(1) in outer(20)", "21",
		"f has to pass on the a that only g means; that happens if both are announced before either is defined")
}

func TestDuplicates(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "let rec fun f() = 1 and f() = 2 in f()", ":1:25: Duplicate function f", "the error points to the second name; compare names by their Text()")
	exercise.Runs(t, step, "let rec fun f() = 1 in let rec fun f() = 2 in f()", "2", "functions of different groups can share a name")
}

func TestOtherDeclarations(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let x: int = 1 in let fun f() = x in let fun f() = f() = x in f()", "true", "leave all but let rec to typed.Declaration")
	exercise.Refuses(t, step, "let fun f() = 1 and g() = 2 in f()", "", "only let rec fun takes an and")
	exercise.Refuses(t, step, "let x = 1 and y = 2 in x", "", "only let rec fun takes an and")
}
