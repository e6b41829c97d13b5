package bare_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run"
)

// link returns the text of a module that needs the function f of these files.
func link(files ...string) (text string, err error) {
	err = source.Catch(func() {
		m := new(wasm.Module)
		heap := object.New(m)
		for _, file := range files {
			heap.Runtime.Add("test.let", file)
		}
		heap.Runtime.Function("f")
		heap.Finish()
		text = m.Text()
	})
	return text, err
}

func TestOnlyWhatIsNeededIsLinkedAndTheLastDefinitionWins(t *testing.T) {
	text, err := link("let var used = -5 in let var idle = 0 in let fun f() = g() in let fun g() = idle in let fun h() = 0 in", "let fun g() = used in")
	require.NoError(t, err)
	require.Contains(t, text, "(global $used (mut i32) (i32.const -5))")
	require.NotContains(t, text, "idle")
	require.Equal(t, 2, strings.Count(text, "(func"))
}

func TestMistakes(t *testing.T) {
	for file, want := range map[string]string{
		"let fun f() = x in":                      "test.let:1:15: Unbound variable x",
		"let fun f() = g() in":                    "test.let:1:15: Unbound function g",
		"let fun f() = f(1) in":                   "test.let:1:15: Function f requires 0 arguments but was invoked with 1",
		"let fun f() = byte() in":                 "test.let:1:15: Function byte requires 1 arguments but was invoked with 0",
		"let fun f(length) = 0 in":                "test.let:1:11: length is already the name of a constant",
		"let fun f() = let fun g() = 1 in 2 in":   "test.let:1:23: A function of the run-time system cannot be inside another",
		"let var g = 2 * 3 in let fun f() = g in": "test.let:1:9: The first value of g must be a literal or a constant",
		"let fun g() = 0 in":                      "The run-time system has no function f",
	} {
		_, err := link(file)
		require.ErrorContains(t, err, want)
	}
}

func TestALetHasScope(t *testing.T) {
	for body, want := range map[string]int32{
		"(let g = 5 in g) + g":                       105,
		"(let var g = 5 in g := 6); g := g + 1; g":   101,
		"let g = g + 1 in let g = g + 1 in g":        102,
		"let x = 1 in (let x = x + 1 in x) * 10 + x": 21,
		"(let p = 1 in p := 2); p":                   7,
		"let g = 1 in alias":                         100,
		// Such a name would be unbound, and once meant this.
		"(if p > 0 then let x = 1 in x := x else let x = 2 in x := x); x": 1,
	} {
		m := new(wasm.Module)
		heap := object.New(m)
		heap.Runtime.Add("test.let", "let var g = 100 in let alias = g in let fun f(p) = "+body+" in")
		m.Export("f", heap.Runtime.Function("f"))
		heap.Finish()
		got, err := run.Func(t.Context(), m, "f", 7)
		require.NoError(t, err)
		require.Equal(t, want, got, body)
	}
}

func TestWhatIsInUseCannotBeReplaced(t *testing.T) {
	const first = "let var n = 0 in let fun g() = n in let fun f() = g() in"
	runtime := object.New(new(wasm.Module)).Runtime
	runtime.Add("first", first)
	f := runtime.Function("f")
	runtime.Add("again", first)
	require.Equal(t, f, runtime.Function("f"))
	for name, text := range map[string]string{"g": "let fun g() = 1 in", "n": "let var n = 1 in"} {
		require.ErrorContains(t, source.Catch(func() { runtime.Add("late", text) }), "late:1:9: It is too late to replace "+name)
	}
}
