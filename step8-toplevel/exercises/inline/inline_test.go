package inline_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/exercises/inline"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// through is step 8 with a pass over each finished module.
func through(pass func(*wasm.Module) *wasm.Module) driver.Step {
	return driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
		lang := chain.New(toplevel.New(alloc.New(func(m *wasm.Module) { s.Emit(pass(m)) }, s.Trace, s.Explain)))
		lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
	}}
}

func upTo(maxSize int) driver.Step {
	return through(func(m *wasm.Module) *wasm.Module { return inline.Leaves(m, maxSize) })
}

const roomy = 100_000

var step = driver.Step{
	Name:    "inline",
	Summary: "is step 8 with your inlining, and a maxSize of 100,000",
	Example: "let fun f(x) = x + 1 in f(2)",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run:     upTo(roomy).Run,
	Modes:   []driver.Mode{{Flag: "small", Help: "use a maxSize of 5", Run: upTo(5).Run}},
}

// An outline is what the statement settles about a function. Its instructions are up to you.
type outline struct {
	name              string
	params, calls     []string
	locals, additions int
}

func outlineOf(m *wasm.Module, i wasm.FuncIndex) outline {
	f := m.Func(i)
	o := outline{name: m.Name(i), params: f.Params, locals: f.Locals}
	if start, _ := m.Exported("start"); i == start {
		o.name += "start"
	}
	for instr := range f.Body.Instrs() {
		switch instr.Op {
		case wasm.OpCall:
			o.calls = append(o.calls, m.Name(wasm.FuncIndex(instr.Arg)))
		case wasm.Op(wasm.Add):
			o.additions++
		}
	}
	return o
}

func (o outline) String() string {
	return fmt.Sprintf("%s(%s): calls %v, locals %d, additions %d\n", o.name, strings.Join(o.params, ", "), o.calls, o.locals, o.additions)
}

func outlines(m *wasm.Module) (text string) {
	for i := range m.Len() {
		text += outlineOf(m, i).String()
	}
	return text
}

// check compares the program's value, and then the outline of each function.
func check(t *testing.T, maxSize int, program, value, advice string, want ...string) {
	t.Helper()
	var got string
	exercise.Gives(t, through(func(m *wasm.Module) *wasm.Module {
		m = inline.Leaves(m, maxSize)
		got = outlines(m)
		return m
	}), program, value, keepsValue(maxSize), "-run")
	exercise.Same(t, program, got, strings.Join(want, "\n")+"\n", fmt.Sprintf("with a maxSize of %d: %s", maxSize, advice))
}

func keepsValue(maxSize int) string {
	return fmt.Sprintf("with a maxSize of %d: inlining changes no value; check the order of the arguments, and that the caller gains enough locals, after all of its own", maxSize)
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestArguments(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let fun f(x, y) = x in f(1, 2)", "1", "the last argument is on top of the stack", "-run")
	check(t, roomy, "let fun f(x, y) = x + y + y in f(1, 4 + 6)", "21", "the call goes and f stays; each argument is computed once, into a local",
		"f(x, y): calls [], locals 0, additions 2",
		"start(): calls [], locals 2, additions 3")
}

func TestLocalsAreApartButShared(t *testing.T) {
	defer exercise.Guard(t)
	check(t, roomy, "let fun f(x) = let y = x + 1 in y + y in let fun g(x) = x in let a = 5 + 5 in f(a) + g(f(1)) + a", "36",
		"a caller gains as many locals as its greediest leaf has parameters and locals",
		"f(x): calls [], locals 1, additions 2",
		"g(x): calls [], locals 0, additions 0",
		"start(): calls [], locals 3, additions 7")
}

func TestACallerBecomesALeaf(t *testing.T) {
	defer exercise.Guard(t)
	check(t, roomy, "let fun f(x) = x + 1 in let fun g(x) = f(x + x) + x in g(3)", "10", "go from first to last, and inline g as it is by then",
		"f(x): calls [], locals 0, additions 1",
		"g(x): calls [], locals 1, additions 3",
		"start(): calls [], locals 2, additions 3")
}

func TestSize(t *testing.T) {
	defer exercise.Guard(t)
	check(t, 5, "let fun small() = 1 + 2 in let fun big(x) = 1 + 2 + 3 in small() + big(0)", "9", "small has 5 bytes and is inlined; big has 8, and costs its caller no local",
		"small(): calls [], locals 0, additions 1",
		"big(x): calls [], locals 0, additions 2",
		"start(): calls [big], locals 0, additions 2")
	check(t, 5, "let fun small() = 1 + 2 in let fun g() = small() + small() in g()", "6", "the size of g is what it has after its own calls are replaced",
		"small(): calls [], locals 0, additions 1",
		"g(): calls [], locals 0, additions 3",
		"start(): calls [g], locals 0, additions 0")
}

func TestOnlyLeaves(t *testing.T) {
	defer exercise.Guard(t)
	check(t, 5, "let fun big() = 1 + 2 + 3 in let fun g() = big() in g()", "6", "g is small, but it still calls big, so it is no leaf",
		"big(): calls [], locals 0, additions 2",
		"g(): calls [big], locals 0, additions 0",
		"start(): calls [g], locals 0, additions 0")
}
