package main

import (
	"fmt"
	"io"
	"math"
)

func (l *lab) imperativeTables(w io.Writer) {
	heading(w, "The imperative stage, compiling", growthColumns...)
	l.growth(w, imperative, statements, 100_000)
	heading(w, "The imperative stage, running", "Program", "n", "-run", "Built by tcc", "Ratio")
	for _, j := range []job{{shape: "sieve", n: 20_000_000}, {shape: "queens", n: 13}} {
		ours, theirs := l.median(imperative, j.shape, j.n), l.median(tcc, j.shape, j.n)
		fmt.Fprintf(w, "| %s | %d | %.0f ms | %.0f ms | %.2f |\n", j.shape, l.size(j.n), ours.ms, theirs.ms, ours.ms/theirs.ms)
	}
}

// beside writes a table of one stage against the imperative stage.
func (l *lab) beside(w io.Writer, stage string, jobs ...job) {
	heading(w, "The "+stage+" stage against the imperative", "Program", "n", stage, imperative, "Ratio")
	for _, j := range jobs {
		ours, theirs := l.median(stage, j.shape, j.n), l.median(imperative, j.shape, j.n)
		fmt.Fprintf(w, "| %s | %d | %v | %v | %.2f |\n", j.shape, l.size(j.n), ours, theirs, ours.ms/theirs.ms)
	}
}

// alone writes a row for a program that a stage runs.
func (l *lab) alone(w io.Writer, stage, program string, n int) {
	s := l.median(stage, program, n)
	fmt.Fprintf(w, "| %s | %d | %v | %.0f MB |\n", program, l.size(n), s, s.mb)
}

func (l *lab) functionalTables(w io.Writer) {
	heading(w, "The functional stage, compiling", growthColumns...)
	l.growth(w, functional, "funs", largest("funs"))
	l.growth(w, functional, statements, 100_000)
	l.growth(w, functional, closures, 20_000)
	l.beside(w, functional, job{shape: "funs", n: largest("funs")}, job{shape: statements, n: 100_000}, job{shape: "queens", n: 13})
	heading(w, "The functional stage's output and input", "Program", "n", "-run", "Peak")
	l.alone(w, functional, "write", 1_000_000)
	l.alone(w, functional, "read", 1_000_000)
}

func (l *lab) collectorTables(w io.Writer) {
	heading(w, "The collector, compiling", growthColumns...)
	l.growth(w, collector, "funs", largest("funs"))
	l.growth(w, collector, closures, 20_000)
	l.growth(w, collector, roots, 2000)
	l.beside(w, collector, job{shape: "queens", n: 13})

	heading(w, "The collector, with little live", "Program", "n", "-run", "Peak")
	l.alone(w, collector, "churn", 2_500_000) // arrays of 4 kB
	l.alone(w, collector, "stream", 100_000_000)

	heading(w, "The collector against Go and OCaml", "Program", "n", "-run", "Go", "OCaml", "Ratio to Go", "Ratio to OCaml", "Peak", "Go's", "OCaml's")
	toGo, toOCaml := 1.0, 1.0
	for _, j := range []job{{shape: "trees", n: 16}, {shape: "lists", n: 8000}, {shape: "search", n: 500_000}} {
		ours, inGo, inOCaml := l.median(collector, j.shape, j.n), l.median(golang, j.shape, j.n), l.median(ocamlopt, j.shape, j.n)
		fmt.Fprintf(w, "| %s | %d | %v | %v | %v | %.2f | %.2f | %.0f MB | %.0f MB | %.0f MB |\n",
			j.shape, l.size(j.n), ours, inGo, inOCaml, ours.ms/inGo.ms, ours.ms/inOCaml.ms, ours.mb, inGo.mb, inOCaml.mb)
		toGo, toOCaml = toGo*ours.ms/inGo.ms, toOCaml*ours.ms/inOCaml.ms
	}
	fmt.Fprintf(w, "| geometric mean | | | | | %.2f | %.2f | | | |\n", math.Cbrt(toGo), math.Cbrt(toOCaml))
}
