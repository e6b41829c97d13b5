package main

import (
	"fmt"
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
	"example.com/vareffect/step8-toplevel/imperative/heap"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/step8-toplevel/imperative/model"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

func TestStepExamples(t *testing.T) { steptest.StepsExamples(t, step) }

func TestStepRandomPrograms(t *testing.T) {
	for p := range model.Programs(3, (*programs+9)/10) {
		require.True(t, steptest.Steps(t, step, p.Text, ""))
	}
}

// record makes the recording that the playground would draw.
func record(t *testing.T, program string, runtime bool) (rec *stepper.Recording) {
	watched := step
	watched.Run = func(s *driver.Session) {
		lang := imp.New(capture.New(chain.New(toplevel.New(alloc.New(func(m *wasm.Module) {
			rec = stepper.Run{Module: m, Heap: heap.Picture{}, Most: 1000, Runtime: runtime}.Record(s.Show)
		}, nil, s.Explain)))), nil)
		lang.Observe(imp.Program(origin.NoteIn(s, imp.Syntax(lang), typed.CodeOf).Parser(s.Scanner), lang))
	}
	steptest.Output(t, watched, program, "-step")
	return rec
}

func TestStepPlaces(t *testing.T) {
	const program = "let k = 3 * 4 in let rec fun f(n): int = if n > k then -n else f(n + 1) in f(k + k)"
	var got []string
	for _, f := range record(t, program, false).Functions {
		for _, line := range f.Lines {
			if at := line.At; at.Line > 0 {
				got = append(got, strings.Fields(line.Text)[0]+" "+program[at.From-1:at.To-1])
			}
		}
	}
	const branch = " if n > k then -n else f(n + 1)"
	require.Equal(t, []string{
		"i32.const 3", "i32.const 4", "i32.mul 3 * 4", "local.set k",
		"local.get k", "local.get k", "i32.add k + k", "local.get f(k + k)", "call f(k + k)",
		"local.get n", "local.get k", "i32.gt_s n > k", "if" + branch, "i32.const -n", "local.get n", "i32.sub -n", "else" + branch,
		"local.get n", "i32.const 1", "i32.add n + 1", "local.set f(n + 1)", "br f(n + 1)", "end" + branch,
	}, got)
}

func TestStepHeap(t *testing.T) {
	looks := func(program string, runtime bool) (all []string) {
		for _, o := range record(t, program, runtime).Objects {
			all = append(all, strings.TrimSpace(fmt.Sprint(o.Label, " ", o.Address, " ", o.Fields, " ", o.Note)))
		}
		return all
	}
	// A field is its number, and 1 if that is an address. The array's 12 is none.
	require.Equal(t, []string{
		"array 12 [[12 0]]", "cell 20 [[12 1]]", "array 32 []", "cell 20 [[32 1]]", "cell 20 [[32 1]] given back",
	}, looks("let var a = array(1, 12) in let fun f() = a := array(0, 0) in f()", false))
	require.Equal(t, []string{
		"being made 12 [[0 0] [0 0] [0 0]]", "array 12 [[0 0] [0 0]]", "array 12 [[0 0] [7 0]]", "array 12 [[7 0] [7 0]]",
	}, looks("length(array(2, 7))", true))
}
