package breakloop_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/imperative/exercises/breakloop"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

var step = driver.Step{
	Name:    "breakloop",
	Summary: "is the imperative stage with your break",
	Example: "while true do print(1); break done",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run:     func(s *driver.Session) { compile(s, s.Emit) },
}

// cramped is step with one page of memory, which has room for some 5,000 cells.
var cramped = driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
	compile(s, func(m *wasm.Module) {
		m.SetMemory(1, 1)
		s.Emit(m)
	})
}}

func compile(s *driver.Session, emit func(*wasm.Module)) {
	functions := capture.New(chain.New(toplevel.New(alloc.New(emit, nil, s.Explain))))
	lang := breakloop.Compiler{Compiler: imp.New(functions, s.Trace)}
	s.Show, s.Where = lang.Show, functions.Places()
	lang.Observe(imp.Program(breakloop.Syntax(lang).Parser(s.Scanner), lang))
}

// keepsLocals runs the lesson's turns.let, as it is and with a break.
func keepsLocals(t *testing.T) {
	t.Helper()
	for _, more := range []string{"", "; if i = 2 then break"} {
		exercise.Runs(t, step, `let a = 1 + 1 in
let var i = 0 in
while i < 2 do
  print(a + a);
  let b = i + 7 in print(b + b);
  i := i + 1`+more+`
done;
0`, "4 14 4 16 0", "liveness, as in the lesson's turns.let: a must keep its local until the loop ends, so build on c.Compiler.While, which sees to that")
	}
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestLeaving(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let var i = 0 in while i < 2 do print(i); i := i + 1 done", "0 1", "a loop without a break is as it was")
	exercise.Runs(t, step, "while true do print(1); break; print(2) done; 3", "1 3", "a break jumps to the end of a block around the loop")
	exercise.Runs(t, step, "let var i = 0 in while true do print(i); if i = 2 then break; i := i + 1 done; i * 10", "0 1 2 20", "a break leaves the loop, and not just the if")
	keepsLocals(t)
}

func TestTheNearestLoop(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "while true do while true do print(1); break done; print(2); break done; 3", "1 2 3", "each loop needs a target of its own")
	exercise.Runs(t, step, "while (print(1); break; true) do print(2) done; 3", "1 3", "the condition is inside the loop too")
	for _, name := range exercise.Names(t, step, "while true do break done") {
		exercise.Runs(t, step, fmt.Sprintf("let %s = 7 in while true do print(%[1]s); break done", name), "7", "a loop hides no variable of the program: a break needs a question of its own")
	}
}

func TestAnywhere(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "while false do print(break) done", "Type error", "a break is unit")
	exercise.Runs(t, step, "while true do print((print(1); 2) + (break; 3)) done; 4", "1 4", "a break can stand in an operand")
	exercise.Runs(t, step, "while true do print(0); let u = break in print(1) done; 2", "0 2", "a let must not drop a break: mark it impure")
	exercise.Runs(t, step, "while true do print(0); let u = break in print(1); u done; 2", "0 2", "a let must not move a break: mark it impure")
}

func TestNoLoop(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "print(1); break", ":1:11: Unbound break", "nobody answers this question; it is At the keyword, and its String is the word")
	exercise.Refuses(t, step, "while false do let fun f() = break in f() done", ":1:30: Cannot break out of function f", "put a handler around the body of each function")
	exercise.Runs(t, step, "let fun f() = while true do print(1); break done; 2 in f()", "1 2", "a function can leave its own loop")
}

func TestCellsAreGivenBack(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, cramped, `let var i = 0 in
while i < 10000 do
  let before = i in
  while i = before do
    let var c = 1 in let fun get() = c in
    i := i + get(); break; print(c)
  done
done; i`, "10000", "with room for 5,000 cells: the jump passes the code that gives c's cell back, so it needs a landing")
}
