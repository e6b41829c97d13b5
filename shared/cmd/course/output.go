package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"example.com/vareffect/shared/source"
)

// escape makes text, which may be a student's, safe for a terminal. It keeps line ends.
func escape(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = source.Escape(line)
	}
	return strings.Join(lines, "\n")
}

// cell is escape for a cell of a table.
func cell(text string) string { return source.Escape(strings.ReplaceAll(text, "\t", " ")) }

// printTable aligns rows of cells.
func printTable(w io.Writer, rows [][]string) {
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for _, text := range row {
			fmt.Fprint(table, cell(text), "\t")
		}
		fmt.Fprintln(table)
	}
	table.Flush()
	for line := range strings.Lines(aligned.String()) {
		fmt.Fprintln(w, strings.TrimRight(line, " \n"))
	}
}

// A checkedWriter remembers its first failure, so that a full disk cannot cut a report short unnoticed.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.Writer.Write(p)
	}
	return n, w.err
}
