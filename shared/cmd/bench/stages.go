package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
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
}

func (l *lab) backEndTables(w io.Writer) {
	heading(w, "The back end, compiling", "Stage", "Shape", "Time", "Against the collector", "Peak", "Growth from n/10", "Of the peak")
	for _, j := range []job{{shape: "funs", n: largest("funs")}, {shape: statements, n: 50_000}, {shape: closures, n: 20_000}} {
		for _, stage := range []string{collector, flow, machine, forArm} {
			small, large := l.median(stage, j.shape, j.n/10), l.median(stage, j.shape, j.n)
			fmt.Fprintf(w, "| %s | %s | %v | %.2f | %.0f MB | %.1f× | %.1f× |\n",
				stage, j.shape, large, large.ms/l.median(collector, j.shape, j.n).ms, large.mb, large.ms/small.ms, large.mb/small.mb)
		}
	}
}

// machineTables gives each time as a multiple of OCaml's. The second set of programs was written after the tuning.
func (l *lab) machineTables(w io.Writer) {
	tools := []string{executable, machine, collector, golang, gcc}
	for _, set := range [][]job{
		{{shape: "trees", n: 16}, {shape: "lists", n: 8000}, {shape: "search", n: 500_000}, {shape: "fib", n: 40}, {shape: "sieve", n: 20_000_000}, {shape: "queens", n: 13}},
		{{shape: "compose", n: 600}, {shape: "merge", n: 100}, {shape: "grid", n: 1000}, {shape: "words", n: 15_000}},
	} {
		heading(w, "The machine stage against OCaml", "Program", "n", "ocamlopt", "Executable", "machine -run", "collector -run", "Go", "gcc -O2")
		means := slices.Repeat([]float64{1}, 3)
		for _, j := range set {
			theirs := l.median(ocamlopt, j.shape, j.n)
			fmt.Fprintf(w, "| %s | %d | %v |", j.shape, l.size(j.n), theirs)
			for i, tool := range tools {
				if _, err := os.Stat(filepath.Join(ownPrograms, j.shape+extensions[tool])); i >= len(means) && err != nil {
					fmt.Fprint(w, " |")
					continue
				}
				ratio := l.median(tool, j.shape, j.n).ms / theirs.ms
				if fmt.Fprintf(w, " %.2f |", ratio); i < len(means) {
					means[i] *= math.Pow(ratio, 1/float64(len(set)))
				}
			}
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "| geometric mean | | | %.2f | %.2f | %.2f | | |\n", means[0], means[1], means[2])
	}
}
