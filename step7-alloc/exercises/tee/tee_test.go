package tee_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/exercises/tee"
	"example.com/vareffect/wasm"
)

var step = driver.Step{
	Name:    "tee",
	Summary: "is step 7 with your rule",
	Example: "let x = 1 + 2 in x + x",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		lang := alloc.New(s.Emit, s.Trace, s.Explain)
		main := lang.Allocate(nil, effect.Top(let.Syntax(lang).Parse(s.Scanner)))
		main.Body = tee.Rewrite(main.Body)
		lang.Target.Finish(new(wasm.Module), main)
	},
}

func text(body wasm.Body) string { return fmt.Sprint(slices.Collect(body.Instrs())) }

func check(t *testing.T, want, advice string, parts ...wasm.Code) {
	t.Helper()
	body := wasm.Seq(parts...).Assemble()
	rewrite := driver.Step{Run: func(s *driver.Session) {
		fmt.Fprintln(s.Out, text(tee.Rewrite(body)))
		s.Scanner.DiscardLine() // the "program" is only there for a failure to show
	}}
	exercise.Gives(t, rewrite, text(body), want, advice)
}

var set, get = wasm.LocalSet, wasm.LocalGet

func TestMain(m *testing.M) { exercise.Main(m) }

func TestPairs(t *testing.T) {
	defer exercise.Guard(t)
	check(t, "[i32.const 1 local.tee 0]", "a pair becomes one tee, even at the end", wasm.Const(1), set(0), get(0))
	check(t, "[i32.const 1 local.tee 0 local.get 0]", "only the first get goes", wasm.Const(1), set(0), get(0), get(0))
	check(t, "[local.tee 1 local.tee 2]", "one pair may follow another, and each keeps its local", set(1), get(1), set(2), get(2))
	check(t, "[local.set 0 local.tee 1]", "a pair may follow a set that starts none", set(0), set(1), get(1))
}

func TestNearMisses(t *testing.T) {
	defer exercise.Guard(t)
	check(t, "[local.set 0 local.get 1]", "the locals differ", set(0), get(1))
	check(t, "[local.get 0 local.set 0]", "a get and then a set is no pair, and a set may come last", get(0), set(0))
	check(t, "[local.set 0 i32.const 0 local.get 0]", "look at Op as well as Arg, and only at the very next instruction", set(0), wasm.Const(0), get(0))
	check(t, "[i32.const 0 local.get 0 local.get 0]", "only a set starts a pair", wasm.Const(0), get(0), get(0))
	check(t, "[local.tee 0 local.get 0]", "a tee that is already there starts no pair", wasm.Instr{Op: wasm.OpLocalTee}.Code(), get(0))
	check(t, "[]", "a body may be empty")
}

func TestWholePrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 + 2 in let y = x + x in y + y + x", "15", "every other instruction stays as it is, so the value does too", "-run")
}
