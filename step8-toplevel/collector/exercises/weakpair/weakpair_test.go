package weakpair_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/exercises/weakpair"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "weakpair",
	Summary: "is the collector with your weak and get",
	Example: "let k = [1] in get(weak(k, 7), 0) + k[0]",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Switches: []driver.Switch{
		{Flag: "stress", Help: "collect at every allocation, and spoil the space that is left"},
		{Flag: "log", Help: "report each collection on standard error"},
	},
	Run: func(s *driver.Session) { run(s, s.On("stress")) },
}

// stressed is step under -stress.
var stressed = driver.Step{Flags: step.Flags, Run: func(s *driver.Session) { run(s, true) }}

func run(s *driver.Session, stress bool) {
	lang := gc.New(capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain)))), s.File(), s.Trace)
	defer lang.Close()
	if stress {
		lang.Stress()
	}
	if s.On("log") {
		lang.Log()
	}
	weakpair.Add(lang)
	s.Where = lang.Places()
	lang.Observe(fn.Program(fn.Syntax(lang).Parser(s.Scanner), lang))
}

// gcNow declares a function that allocates, and so under -stress collects.
const gcNow = "let fun gc() = [0][0] := 0 in\n"

// check runs a program under -stress.
func check(t *testing.T, program, want, advice string) {
	t.Helper()
	exercise.Runs(t, stressed, gcNow+program, want, "under -stress: "+advice)
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestWhileTheKeyLives(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let k = [1] in get(weak(k, 7), 0) + k[0]", "8", "get gives the value")
	check(t, "let k = [1] in let p = weak(k, 7) in gc(); get(p, 0) + k[0]", "8", "k is still to be read, so the pair is whole")
	check(t, "let k = [1] in let p = weak(k, [7]) in gc(); get(p, k)[0] + k[0]", "8", "the value is a root while the pair is made, and then the pair keeps it")
	check(t, "let k = [1] in let p = weak(k, [[7]]) in gc(); get(p, [k])[0][0] + k[0]", "8", "what the value points to is kept too: scan it")
	check(t, "let k = [1] in let p = weak(k, [7]) in gc(); gc(); gc(); get(p, k)[0] + k[0]", "8", "the pair, its key and its value move at every collection")
}

func TestWhenTheKeyDies(t *testing.T) {
	defer exercise.Guard(t)
	check(t, "let p = weak([1], 7) in gc(); get(p, 5)", "5", "nothing else keeps the key, so the pair is broken")
	check(t, "let p = weak([1], [7]) in gc(); gc(); gc(); get(p, [5])[0]", "5", "a broken pair stays broken, and what it held is never followed")
	check(t, "let k = [1] in let p = weak(k, 7) in gc(); gc(); print(get(p, 0) + k[0]); gc(); get(p, 5)", "8 5", "a pair that has survived a collection can break in a later one")
	check(t, "let k = [1] in let p = weak(k, (k, 7)) in gc(); let (_, n) = get(p, ([0], 5)) in n", "5", "a value does not keep its own key alive")
}

func TestWhatKeepsAKey(t *testing.T) {
	defer exercise.Guard(t)
	check(t, "let k = [[[1]]] in let p = weak(k[0][0], 7) in gc(); get(p, 0) + length(k)", "8", "a key may be reached long after its pair: decide when the scan is over")
	check(t, `let p = weak("static", [7]) in gc(); get(p, [5])[0]`, "7", "a static key is never copied, and always lives")
	check(t, "let k = [1] in let v = [2] in let p = weak(k, v) in let q = weak(v, 7) in gc(); get(q, 0) + get(p, k)[0] + k[0]", "10", "the value of one pair can keep the key of another")
	check(t, "let k = [1] in let v = [2] in let q = weak(v, 7) in let p = weak(k, v) in gc(); get(q, 0) + get(p, k)[0] + k[0]", "10", "that holds whichever pair comes first: go round until nothing more is copied")
}

func TestEvaluation(t *testing.T) {
	defer exercise.Guard(t)
	check(t, `get(weak((print(1); "k"), (print(2); 7)), (print(3); 0))`, "1 2 3 7", "every operand is evaluated once, from left to right, whether or not the pair is broken")
	check(t, `get(weak("k", 7), (gc(); 0))`, "7", "the pair may not wait on the operand stack while the second operand allocates")
	check(t, "let p = weak([1], 7) in get(p, (gc(); 5))", "5", "get looks at the pair after both operands have been evaluated")
	check(t, "let k = [1] in let p = weak(k, 7) in let n = get(p, 0) in print(k[0]); gc(); n", "1 7", "get looks where it stands, and not where its result is read")
}
