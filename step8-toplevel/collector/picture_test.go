package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/model"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// record makes the recording that the playground would draw, with -stress.
func record(t testing.TB, program, input string, runtime bool) (rec *stepper.Recording) {
	watched := step
	watched.Run = func(s *driver.Session) {
		var lang *gc.Compiler
		emit := func(m *wasm.Module) {
			run := stepper.Run{Module: m, Heap: lang.Picture(), Most: 10_000, Runtime: runtime}
			run.Host.In = strings.NewReader(input)
			rec = run.Record(s.Show)
		}
		lang = gc.New(capture.New(chain.New(toplevel.New(alloc.New(emit, nil, io.Discard)))), s.File(), nil)
		defer lang.Close()
		lang.Stress()
		lang.Observe(fn.Program(origin.NoteIn(s, fn.Syntax(lang), typed.CodeOf).Parser(s.Scanner), lang))
	}
	steptest.Output(t, watched, program, "-step")
	return rec
}

func TestPictureOfACollection(t *testing.T) {
	const program = `let type t = Nil | Cons(t, int) in
		let kept = Cons(Nil, 32) in let lost = [kept] in let text = "a" ^ decimal(length(lost)) in
		let f = fn() => (text, kept) in let (s, _) = f() in s`
	for _, runtime := range []bool{false, true} {
		rec := record(t, program, "", runtime)
		var fates, last []string
		for now, s := range rec.States {
			if !s.Collected {
				continue
			}
			var old []string
			last = nil
			for _, o := range rec.Objects {
				if now < o.From || o.Until != 0 && now >= o.Until {
					continue
				} else if o.Old {
					old = append(old, strings.TrimSpace(o.Label+" "+o.Note))
					continue
				}
				look := o.Label + o.Text
				for i, field := range o.Fields {
					what := map[int32]string{0: fmt.Sprint(field[0]), -1: rec.Statics[field[0]], int32(s.Era): "address"}
					look += fmt.Sprintf(" %s=%s", o.Names[i], what[field[1]])
				}
				last = append(last, look)
			}
			slices.Sort(old)
			slices.Sort(last)
			fates = append(fates, strings.Join(old, ", "))
		}
		require.Equal(t, []string{
			"Cons", "Cons, array left behind", "Cons, string", "Cons, string, string left behind", "Cons, closure of fn left behind, string",
		}, fates)
		require.Equal(t, []string{"Cons #2=32 #1=Nil", `string"a1"`}, last)
	}
}

// An arrow is drawn for what was followed from the frontier. Every root must be found to be such a value, or static.
func TestEveryRootIsDrawnAsAnAddress(t *testing.T) {
	roots := 0
	for p := range model.Programs(4, 20) {
		rec := record(t, p.Text, p.Input, false)
		for now, s := range rec.States {
			if !s.Collected {
				continue
			}
			objects := map[int32]bool{}
			for _, o := range rec.Objects {
				if o.From <= now && (o.Until == 0 || now < o.Until) && !o.Old {
					objects[o.Address] = true
				}
			}
			for _, root := range s.Roots {
				roots++
				require.True(t, root[1] == int32(s.Era) && objects[root[0]] || root[1] < 0, "root %v at step %d of\n%s", root, now, p.Text)
			}
		}
	}
	require.Greater(t, roots, 100)
}

func BenchmarkRecord(b *testing.B) {
	program, err := os.ReadFile("../functional/examples/tree.let")
	require.NoError(b, err)
	for b.Loop() {
		record(b, string(program), "", false)
	}
}
