package main

import (
	"os"
	"testing"

	"example.com/vareffect/shared/steptest"
)

func BenchmarkShapes(b *testing.B) {
	for _, shape := range []string{"funs", "chain"} {
		b.Run(shape, func(b *testing.B) { steptest.Benchmark(b, step, shape, 100_000, "-o", os.DevNull) })
	}
}
