package tee_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/wasm"
)

func TestRandomBodies(t *testing.T) {
	defer exercise.Guard(t)
	ops := []wasm.Op{wasm.OpLocalSet, wasm.OpLocalSet, wasm.OpLocalGet, wasm.OpLocalGet, wasm.OpLocalTee, wasm.OpConst, wasm.OpCall, wasm.Op(wasm.Add)}
	pairs := strings.NewReplacer("set 0 local.get 0", "tee 0", "set 300 local.get 300", "tee 300")
	const n = 200
	exercise.EachCase(t, n, func(i int, random *rand.Rand) {
		var code wasm.Code
		for range 2 + 30*i/n {
			code = wasm.Seq(code, wasm.Instr{Op: ops[random.IntN(len(ops))], Arg: 300 * random.Int32N(2)}.Code())
		}
		check(t, pairs.Replace(text(code.Assemble())), "each set with a get of the same local right after it becomes a tee, and nothing else changes", code)
	})
}
