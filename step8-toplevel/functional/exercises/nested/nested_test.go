package nested_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/exercises/nested"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "nested",
	Summary: "is the functional stage with your nested patterns",
	Example: "match (1, (2, 3)) with (1, (x, _)) => x | _ => 0 end",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := compile.New(functions, s.File(), s.Trace)
		defer lang.Close()
		s.Where = lang.Places()
		lang.Observe(fn.Program(nested.Syntax(lang).Parser(s.Scanner), lang))
	},
}

// A program that starts with decl goes on at line 2.
const decl = "let type t = A | B(int) | C(t, t) in\n"

func TestMain(m *testing.M) { exercise.Main(m) }

func TestPatterns(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "match 7 with x => x end", "7", "a variable fits anything, and names it")
	exercise.Runs(t, step, "match 7 with 6 => 1 | 7 => 2 | _ => 3 end", "2", "a number fits only itself")
	exercise.Runs(t, step, "match (1, (2, 3)) with (x, (_, y)) => 10 * x + y end", "13", "a variable names the part at its own place")
	exercise.Runs(t, step, decl+"match B(5) with A => 1 | B(n) => n | _ => 3 end", "5", "a constructor fits only what it made")
	exercise.Runs(t, step, decl+"match C(A, B(5)) with C(A, A) => 1 | C(_, B(n)) => n | _ => 3 end", "5", "if a part does not fit, the next arm is tried")
	exercise.Runs(t, step, "match (1, 2) with (_, 2) => 1 | (1, _) => 2 | _ => 3 end", "1", "the first arm that fits is run")
}

func TestEvaluatedOnce(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "match (print(1); 7) with 5 => 0 | 6 => 0 | x => x + x end", "1 14", "keep the value in a variable of your own")
	exercise.Runs(t, step, "match print(1) with _ => 2 end", "1 2", "the value is evaluated even if no pattern looks at it")
	const counted = "use each typed.Expr just once: its reads are counted once, so a second copy frees a local too soon"
	exercise.Runs(t, step, "let x = 1 + 2 in match x with 1 => 0 | 2 => 0 | n => n end + (let y = 10 + 10 in y + y) + x", "46", counted)
	exercise.Runs(t, step, "let x = 1 + 2 in match (1, 0) with (1, 2) => 0 | _ => x end + (let y = 10 + 10 in y + y) + x", "46", counted)
}

func TestScope(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let x = 5 in match (1, 2) with (x, 3) => x | _ => x end", "5", "a pattern's variables are not in scope in later arms")
	exercise.Runs(t, step, "let x = (1, 2) in match x with (x, y) => x + y end", "3", "a pattern's variable may hide one that the value mentions")
	exercise.Refuses(t, step, "match 1 with x => x := 2 end", "Cannot assign to x", "a pattern's variable is no var")
	for _, name := range exercise.Names(t, step, "match (1, (2, 3)) with (1, (x, 3)) => x | _ => 0 end") {
		exercise.Runs(t, step, fmt.Sprintf("let %s = 7 in match (1, (2, 3)) with (0, _) => 0 | (1, (x, 3)) => x + %[1]s | _ => 0 end", name), "9",
			"the match hides no variable: give your own names that no program can write")
	}
}

func TestArms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, `match 2 with 1 => "one" | _ => "more" end`, "more", "the match has the type of its arms")
	exercise.Refuses(t, step, "match 1 with 1 => 1 | 2 => true | _ => 3 end", "Type error", "all arms have one type")
	const program = "let fun g(f: fn(int): int, n) = match (n, n) with (0, x) => f(x) | _ => f(1) end in g(fn(x) => x, 2)"
	module, call := exercise.Output(t, step, program), "return_call_indirect"
	if strings.Count(module, "call_indirect") > strings.Count(module, call) {
		call = "call_indirect"
	}
	exercise.Same(t, program, call, "return_call_indirect", "each arm is in tail position, so no code may follow it")
}

func TestMissingCases(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, decl+"match A with A => 1 | B(_) => 2 end", "Missing case", "no arm takes a C")
	exercise.Refuses(t, step, "1 + match 0 with 0 => 1 | 1 => 2 end", "1:5: Missing case", "numbers never cover int, and the error points to the keyword")
	exercise.Refuses(t, step, decl+"match A with A => 1 | B(0) => 2 | C(_, _) => 3 end", "Missing case", "no arm takes B(1)")
	exercise.Refuses(t, step, "let type b = F | T in match (F, T) with (F, F) => 1 | (T, T) => 2 end", "Missing case", "no arm takes (F, T), though each column has both constructors")
	exercise.Runs(t, step, "let type b = F | T in match (T, T) with (F, _) => 1 | (_, F) => 2 | (T, T) => 3 end", "3", "these arms take every value between them")
}

func TestRepeatedCases(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "match 1 with x => 1 | 2 => 2 end", "Repeated case", "a variable leaves nothing for later arms")
	exercise.Refuses(t, step, "match 1 with 1 => 1 | 1 => 2 | _ => 3 end", "1:23: Repeated case", "the error points to the pattern that comes too late")
	exercise.Refuses(t, step, "let type b = F | T in match F with F => 1 | T => 2 | _ => 3 end", "Repeated case", "several arms together may leave nothing for a later one")
	exercise.Runs(t, step, "match (2, 1) with (1, _) => 1 | (_, 1) => 2 | _ => 3 end", "2", "arms may overlap, as long as something is left for each")
}

func TestWideTuples(t *testing.T) {
	defer exercise.Guard(t)
	value, others := strings.Repeat("T, ", 39), strings.Repeat("_, ", 39)
	program := fmt.Sprintf("let type b = F | T in match (%sT) with\n| (%sF) => 1\n| (%[2]sT) => 2\n", value, others)
	const advice = "there are too many values to try: split a column by its constructors only if some arm has one there"
	exercise.Runs(t, step, program+"end", "2", advice)
	exercise.Refuses(t, step, program+"| _ => 3 end", "Repeated case", advice)
}
