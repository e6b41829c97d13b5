package oracle

import (
	"fmt"
	"strings"
)

// A Shape is a family of large programs, one for each size n.
type Shape struct {
	Name    string
	Largest int // the size that the benchmarks go up to
}

// Shapes lists the workloads.
var Shapes = []Shape{
	{"ints", 1_000_000}, // n literals, added up
	{"sum", 1_000_000},  // one variable, added up n times
	{"chain", 100_000},  // n lets, each using the one before it twice
	{"far", 100_000},    // the same, each also using the first
	{"wide", 40_000},    // n lets, then a sum that uses each twice
	{"reverse", 40_000}, // the same, last to first
	{"funs", 100_000},   // n small functions, each calling an earlier one
}

// A notation is the formats in which a language writes the parts of a workload.
type notation struct{ let, function, main, result string }

// Workload returns the program of a shape and a size.
func Workload(shape string, n int) string {
	return workload(shape, n, notation{"let %s = %s in", "let fun %s(a, b) = %s%s in\n", "", "%s\n"})
}

// WorkloadInC returns the same program as [Workload], in C.
func WorkloadInC(shape string, n int) string {
	return workload(shape, n, notation{"int %s = %s;", "int %s(int a, int b) { %sreturn %s; }\n", "int start(void) {\n", "return %s; }\n"})
}

func workload(shape string, n int, in notation) string {
	var functions, lets strings.Builder
	let := func(name, bound string) { fmt.Fprintf(&lets, in.let+"\n", name, bound) }
	x := func(i int) string { return fmt.Sprint("x", i) }
	twice := func(i int) string { return x(i) + " + " + x(i) }
	var result string
	switch shape {
	case "ints":
		result = total(n, func(i int) string { return fmt.Sprint(i % 100) })
	case "sum":
		let("x", "1 + 2")
		result = total(n, func(int) string { return "x" })
	case "chain", "far":
		let(x(0), "1 + 2")
		extra := map[string]string{"chain": "1", "far": x(0)}[shape]
		for i := 1; i < n; i++ {
			let(x(i), twice(i-1)+" + "+extra)
		}
		result = twice(n - 1)
	case "wide", "reverse":
		for i := range n {
			let(x(i), fmt.Sprint(i, " + 1"))
		}
		if result = total(n, twice); shape == "reverse" {
			result = total(n, func(i int) string { return twice(n - 1 - i) })
		}
	case "funs":
		fmt.Fprintf(&functions, in.function, "f0", "", "a + b")
		for i := 1; i < n; i++ {
			inner := fmt.Sprintf(in.let+" "+in.let+" ", "s", fmt.Sprint("a + b + ", i%100), "t", fmt.Sprintf("f%d(s, a) + s", i/2))
			fmt.Fprintf(&functions, in.function, fmt.Sprint("f", i), inner, "t + t + b")
		}
		result = fmt.Sprintf("f%d(1, 2)", n-1)
	default:
		panic("oracle: no shape is called " + shape)
	}
	return functions.String() + in.main + lets.String() + fmt.Sprintf(in.result, result)
}

// total adds up n terms, ten to a line.
func total(n int, term func(int) string) string {
	var sum strings.Builder
	for i := range n {
		if i > 0 && i%10 == 0 {
			sum.WriteByte('\n')
		}
		if i > 0 {
			sum.WriteString(" + ")
		}
		sum.WriteString(term(i))
	}
	return sum.String()
}
