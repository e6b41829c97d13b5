// Bench times the steps as whole processes, beside other tools and languages. It prints
// the figures of docs/performance.md and draws its plot. Run it from the top of the course.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// parts are what can be measured apart. The plot belongs to "steps".
var parts = map[string]func(*lab, io.Writer){
	"steps":    (*lab).stepTables,
	imperative: (*lab).imperativeTables,
	functional: (*lab).functionalTables,
	collector:  (*lab).collectorTables,
	flow:       (*lab).backEndTables,
	machine:    (*lab).machineTables,
}

const allParts = "steps,imperative,functional,collector,flow,machine"

func main() {
	runs := flag.Int("runs", 7, "take the median of `N` runs")
	shrink := flag.Int("shrink", 1, "divide every size by `N`, for a quick look")
	only := flag.String("only", allParts, "measure only these `PARTS`")
	plot := flag.String("plot", "docs/performance.svg", "draw the plot in `FILE`")
	measure := flag.Bool("measure", false, "run the arguments as a command, and print its nanoseconds, peak bytes and exit status")
	stdin := flag.String("stdin", os.DevNull, "with -measure, the command reads `FILE`")
	stdout := flag.String("stdout", os.DevNull, "with -measure, the command writes `FILE`")
	flag.Parse()
	chosen := strings.Split(*only, ",")
	var err error
	switch {
	case *measure && flag.NArg() > 0:
		err = measureCommand(flag.Args(), *stdin, *stdout)
	case flag.NArg() > 0 || *runs < 1 || *shrink < 1 || *shrink > 100:
		fmt.Fprintln(os.Stderr, "bench: takes no arguments, -runs of at least 1, and -shrink from 1 to 100")
		os.Exit(2)
	case slices.ContainsFunc(chosen, func(part string) bool { return parts[part] == nil }):
		fmt.Fprintln(os.Stderr, "bench: -only takes some of", allParts)
		os.Exit(2)
	default:
		err = bench(chosen, *runs, *shrink, *plot)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench(chosen []string, runs, shrink int, plot string) error {
	dir, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	l := &lab{dir: dir, shrink: shrink, samples: map[job][]sample{}, printed: map[string][]byte{}}
	report := func(w io.Writer) (svg []byte) {
		for _, part := range chosen {
			parts[part](l, w)
		}
		if slices.Contains(chosen, "steps") {
			return l.plot()
		}
		return nil
	}

	report(io.Discard) // a dry run finds out what has to be measured
	if err := l.build(); err != nil {
		return err
	}
	if err := l.measure(runs); err != nil {
		return err
	}
	if svg := report(os.Stdout); svg != nil {
		return os.WriteFile(plot, svg, 0o666)
	}
	return nil
}
