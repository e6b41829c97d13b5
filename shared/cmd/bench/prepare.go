package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/vareffect/shared/oracle"
)

const (
	step1, step2, step3, step4 = "step1-int", "step2-env", "step3-eff", "step4-fun"
	step7, step8               = "step7-alloc", "step8-toplevel"

	capstone, imperative, functional, collector = "capstone", "imperative", "functional", "collector"
	flow, machine                               = "flow", "machine"
	forArm, executable                          = "machine -target arm64", "machine -o" // the second is timed as ocamlopt is: only its output

	wat2wasm, tcc, gcc, golang, ocamlopt = "wat2wasm", "tcc", "gcc", "go", "ocamlopt"

	ownPrograms = "shared/cmd/bench/programs"
)

// programs says where each program is that is run, and not only compiled. Its other languages are in ownPrograms.
var programs = map[string]string{
	"sieve": step8 + "/imperative/examples", "queens": step8 + "/imperative/examples",
	"churn": step8 + "/collector/examples", "stream": step8 + "/collector/examples",
	"write": ownPrograms, "read": ownPrograms, "trees": ownPrograms, "lists": ownPrograms, "search": ownPrograms,
	"fib": ownPrograms, "compose": ownPrograms, "merge": ownPrograms, "grid": ownPrograms, "words": ownPrograms,
}

// prepare writes a job's files, and returns its command.
func (l *lab) prepare(j job) ([]string, error) {
	in, out := l.file(j), filepath.Join(l.dir, "out")
	switch {
	case programs[j.shape] != "":
		return l.prepareRun(j, in)
	case j.tool == tcc:
		return []string{tcc, "-c", "-o", out, in + ".c"}, os.WriteFile(in+".c", []byte(oracle.WorkloadInC(j.shape, j.n)), 0o666)
	}
	if err := os.WriteFile(in, []byte(workload(j.shape, j.n)), 0o666); err != nil {
		return nil, err
	}
	switch j.tool {
	case wat2wasm:
		return []string{j.tool, "-o", out, in + ".wat"}, run(filepath.Join(l.dir, step8), "-o", in+".wat", in)
	case forArm:
		return []string{filepath.Join(l.dir, machine), "-target", "arm64", "-o", out, in}, nil
	case step1, step2, step3, step4:
		return []string{filepath.Join(l.dir, j.tool), in}, nil
	}
	return []string{filepath.Join(l.dir, j.tool), "-o", out, in}, nil
}

var extensions = map[string]string{tcc: ".c", gcc: ".c", golang: ".go", ocamlopt: ".ml"}

var sizeInSource = regexp.MustCompile(`(?m)^(let|const) n = \d+`)

// prepareRun is prepare for a program that is run at size n. Another language's compiler builds it beforehand.
func (l *lab) prepareRun(j job, in string) ([]string, error) {
	dir, extension := ownPrograms, extensions[j.tool]
	if extension == "" {
		dir, extension = programs[j.shape], ".let"
	}
	text, err := os.ReadFile(filepath.Join(dir, j.shape+extension))
	if err != nil {
		return nil, err
	}
	source, built := in+extension, in+"-"+strings.Fields(j.tool)[0]+".exe"
	if err := os.WriteFile(source, sizeInSource.ReplaceAll(text, fmt.Append(nil, "$1 n = ", j.n)), 0o666); err != nil {
		return nil, err
	}
	switch j.tool {
	case executable:
		return []string{built}, run(filepath.Join(l.dir, machine), "-o", built, source)
	case tcc, gcc:
		return []string{built}, run(j.tool, "-O2", fmt.Sprint("-DSIZE=", j.n), "-o", built, source)
	case golang:
		return []string{built}, run(golang, "build", "-o", built, source)
	case ocamlopt:
		return []string{built}, run(ocamlopt, "-o", built, source)
	}
	if j.shape == "read" {
		err = os.WriteFile(in+".in", []byte(lines(j.n, func(i int) string { return fmt.Sprint(i) })), 0o666)
	}
	return []string{filepath.Join(l.dir, j.tool), "-run", source}, err
}

// file is the stem of the names of a job's files. All tools share it.
func (l *lab) file(j job) string { return filepath.Join(l.dir, fmt.Sprint(j.shape, j.n)) }

// build builds the steps that the jobs need, and looks for the other tools.
func (l *lab) build() error {
	args, seen := []string{"build", "-o", l.dir + string(filepath.Separator)}, map[string]bool{}
	for _, j := range l.jobs {
		if seen[j.tool] {
			continue
		}
		switch seen[j.tool] = true; j.tool {
		case forArm, executable: // which are asked for only beside machine
		case wat2wasm, tcc, gcc, golang, ocamlopt:
			if _, err := exec.LookPath(j.tool); err != nil {
				debian := cmp.Or(map[string]string{wat2wasm: "wabt", ocamlopt: "ocaml"}[j.tool], j.tool)
				return fmt.Errorf("%s is not installed; on Debian: apt-get install %s", j.tool, debian)
			}
		case capstone, imperative, functional, collector, flow, machine:
			args = append(args, "./"+step8+"/"+j.tool)
		default:
			args = append(args, "./"+j.tool)
		}
	}
	if err := run(golang, args...); err != nil {
		return fmt.Errorf("the steps must be in this directory: %w", err)
	}
	return nil
}

func run(name string, args ...string) error {
	if out, err := exec.Command(name, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", name, err, out)
	}
	return nil
}
