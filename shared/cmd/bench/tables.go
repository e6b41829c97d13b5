package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"example.com/vareffect/shared/oracle"
)

func largest(shape string) int {
	return oracle.Shapes[slices.IndexFunc(oracle.Shapes, func(s oracle.Shape) bool { return s.Name == shape })].Largest
}

func heading(w io.Writer, title string, columns ...string) {
	fmt.Fprintf(w, "\n## %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat(" --- |", len(columns)))
}

var growthColumns = []string{"Step", "Shape", "n", "Time at n/10", "Time at n", "Growth", "Peak at n/10", "Peak at n"}

func (l *lab) growth(w io.Writer, tool, shape string, n int) {
	small, large := l.median(tool, shape, n/10), l.median(tool, shape, n)
	fmt.Fprintf(w, "| %s | %s | %d | %v | %v | %.1f× | %.0f MB | %.0f MB |\n",
		tool, shape, l.size(n), small, large, large.ms/small.ms, small.mb, large.mb)
}

// stepTables writes Markdown, for the six steps and the capstone.
func (l *lab) stepTables(w io.Writer) {
	heading(w, "Step 8 on ten times the input", growthColumns...)
	for _, shape := range oracle.Shapes {
		l.growth(w, step8, shape.Name, shape.Largest)
	}

	against := func(tool, other, shape string) float64 {
		ours, theirs := l.median(tool, shape, largest(shape)), l.median(other, shape, largest(shape))
		fmt.Fprintf(w, "| %s | %s | %.0f ms | %s | %.0f ms | %.2f |\n", shape, tool, ours.ms, other, theirs.ms, ours.ms/theirs.ms)
		return ours.ms / theirs.ms
	}
	againstColumns := []string{"Shape", "Tool", "Time", "Against", "Time", "Ratio"}
	heading(w, "Against other tools", againstColumns...)
	product, shapes := 1.0, []string{"funs", "chain", "wide", "sum"}
	for _, shape := range shapes {
		product *= against(step8, wat2wasm, shape)
	}
	fmt.Fprintf(w, "| geometric mean | | | | | %.2f |\n", math.Pow(product, 1/float64(len(shapes))))
	against(step8, tcc, "funs")

	heading(w, "An error on line 2", "Whole of funs", "With the error", "Start-up: the error in a 3-line file", "Share, start-up aside")
	whole, early, startUp := l.median(step8, "funs", largest("funs")), l.median(step8, faulty, largest("funs")), l.median(step8, faulty, 0)
	fmt.Fprintf(w, "| %.0f ms | %.1f ms | %.1f ms | %.2f%% |\n", whole.ms, early.ms, startUp.ms, 100*(early.ms-startUp.ms)/(whole.ms-startUp.ms))

	heading(w, "The paper's claim about memory", growthColumns...)
	for _, tool := range []string{step1, step2, step3} {
		l.growth(w, tool, "ints", largest("ints"))
	}
	l.growth(w, step2, unfinished, largest("sum"))
	l.growth(w, step3, unfinished, largest("sum"))
	for _, tool := range []string{step2, step3, step4, step7} {
		l.growth(w, tool, "sum", largest("sum"))
	}

	heading(w, "Chains of lets", growthColumns...)
	for _, tool := range []string{step3, step4, step7} {
		l.growth(w, tool, "chain", 10_000)
	}
	for _, tool := range []string{step2, step3, step4, step7, step8} {
		l.growth(w, tool, "far", farLets)
	}

	heading(w, "The capstone", growthColumns...)
	l.growth(w, capstone, "funs", largest("funs"))
	l.growth(w, capstone, "chain", largest("chain"))
	heading(w, "The capstone against step 8", againstColumns...)
	against(capstone, step8, "funs")
	against(capstone, step8, "chain")
}

// farLets is as far as it is worth waiting for the steps that are quadratic.
const farLets = 5000
