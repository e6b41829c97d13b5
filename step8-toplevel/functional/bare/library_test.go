package bare_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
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
