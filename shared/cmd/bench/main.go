// Bench times the steps as whole processes, beside wat2wasm and tcc. It prints
// the tables of docs/performance.md and draws its plot. Run it from the top of the course.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	runs := flag.Int("runs", 7, "take the median of `N` runs")
	shrink := flag.Int("shrink", 1, "divide every size by `N`, for a quick look")
	plot := flag.String("plot", "docs/performance.svg", "draw the plot in `FILE`")
	measure := flag.Bool("measure", false, "run the arguments as a command, and print its nanoseconds, peak bytes and exit status")
	flag.Parse()
	var err error
	switch {
	case *measure && flag.NArg() > 0:
		err = measureCommand(flag.Args())
	case flag.NArg() > 0 || *runs < 1 || *shrink < 1 || *shrink > 100:
		fmt.Fprintln(os.Stderr, "bench: takes no arguments, -runs of at least 1, and -shrink from 1 to 100")
		os.Exit(2)
	default:
		err = bench(*runs, *shrink, *plot)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench(runs, shrink int, plot string) error {
	for _, tool := range []string{"wat2wasm", "tcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			return errors.New(tool + " is not installed; on Debian: apt-get install wabt tcc")
		}
	}
	dir, err := os.MkdirTemp("", "bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	build := exec.Command("go", "build", "-o", dir+string(filepath.Separator))
	for _, step := range []string{step1, step2, step3, step4, step7, step8, step8 + "/" + capstone, step8 + "/" + imperative} {
		build.Args = append(build.Args, "./"+step)
	}
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("go build, which needs all the steps in this directory: %w\n%s", err, out)
	}

	// A dry run of the reports finds out what has to be measured.
	l := &lab{dir: dir, shrink: shrink, samples: map[job][]sample{}}
	l.tables(io.Discard)
	l.plot()
	if err := l.measure(runs); err != nil {
		return err
	}
	l.tables(os.Stdout)
	return os.WriteFile(plot, l.plot(), 0o666)
}
