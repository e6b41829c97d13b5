package main

import (
	"embed"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

const (
	imperative = "imperative"
	// statements is the shape with n statements of several kinds.
	statements = "statements"
	// native is a program of programs/, built by tcc and then run.
	native = "built by tcc"
)

// programs has two of the imperative stage's examples, in C.
//
//go:embed programs
var programs embed.FS

func (l *lab) imperativeTables(w io.Writer) {
	heading(w, "The imperative stage, running", "Program", "n", "-run", "Built by tcc", "Ratio")
	for _, j := range []job{{shape: "sieve", n: 20_000_000}, {shape: "queens", n: 13}} {
		ours, theirs := l.median(imperative, j.shape, j.n), l.median(native, j.shape, j.n)
		fmt.Fprintf(w, "| %s | %d | %.0f ms | %.0f ms | %.2f |\n", j.shape, max(2, j.n/l.shrink), ours.ms, theirs.ms, ours.ms/theirs.ms)
	}
}

func isExample(shape string) bool {
	_, err := programs.ReadFile("programs/" + shape + ".c")
	return err == nil
}

// prepareExample is prepare for an example that is run at size n, in either language.
func (l *lab) prepareExample(j job, in string) ([]string, error) {
	size := strconv.Itoa(j.n)
	if j.tool == native {
		text, _ := programs.ReadFile("programs/" + j.shape + ".c")
		build := exec.Command("tcc", "-DSIZE="+size, "-o", in+".exe", "-")
		build.Stdin, build.Stderr = strings.NewReader(string(text)), os.Stderr
		return []string{in + ".exe"}, build.Run()
	}
	text, err := os.ReadFile(filepath.Join(step8, imperative, "examples", j.shape+".let"))
	if err != nil {
		return nil, err
	}
	text = regexp.MustCompile(`let n = \d+`).ReplaceAll(text, []byte("let n = "+size))
	return []string{filepath.Join(l.dir, imperative), "-run", in}, os.WriteFile(in, text, 0o666)
}

func statementWorkload(n int) string {
	var text strings.Builder
	text.WriteString("let var x = 0 in let var t = 0 in let a = array(100, 0) in let fun add(n) = t := t + n in\n")
	kinds := []string{
		"x := x + %d;\n", "a[%d] := x;\n", "if x > %d then add(x);\n",
		"let y = x + %d in print(y + y);\n", "while x > %d do x := x / 2 done;\n",
	}
	for i := range n {
		fmt.Fprintf(&text, kinds[i%len(kinds)], i%100)
	}
	return text.String() + "t\n"
}
