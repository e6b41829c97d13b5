package tee_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/exercises/tee"
	"example.com/vareffect/wasm"
)

func check(t *testing.T, want, advice string, parts ...wasm.Code) {
	t.Helper()
	text := func(body wasm.Body) string { return fmt.Sprint(slices.Collect(body.Instrs())) }
	body := wasm.Seq(parts...).Assemble()
	exercise.Same(t, text(body), text(tee.Rewrite(body)), want, advice)
}

var set, get = wasm.LocalSet, wasm.LocalGet

func TestPairs(t *testing.T) {
	defer exercise.Guard(t)
	check(t, "[i32.const 1 local.tee 0 local.get 0]", "only the first get goes", wasm.Const(1), set(0), get(0), get(0))
	check(t, "[local.tee 1 local.tee 2]", "one pair may follow another", set(1), get(1), set(2), get(2))
}

func TestNearMisses(t *testing.T) {
	defer exercise.Guard(t)
	check(t, "[local.set 0 local.get 1]", "the locals differ", set(0), get(1))
	check(t, "[local.get 0 local.set 0]", "a get and then a set is no pair, and a set may come last", get(0), set(0))
	check(t, "[local.set 0 i32.const 0]", "look at Op as well as Arg", set(0), wasm.Const(0))
}
