// Package display writes text, which may be a student's, for a terminal.
package display

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"example.com/vareffect/shared/source"
)

// Escape makes text, which may be a student's, safe for a terminal. It keeps line ends.
func Escape(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = source.Escape(line)
	}
	return strings.Join(lines, "\n")
}

// Cell is Escape for a cell of a table.
func Cell(text string) string { return source.Escape(strings.ReplaceAll(text, "\t", " ")) }

// Table aligns rows of cells.
func Table(w io.Writer, rows [][]string) {
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for _, text := range row {
			fmt.Fprint(table, Cell(text), "\t")
		}
		fmt.Fprintln(table)
	}
	table.Flush()
	for line := range strings.Lines(aligned.String()) {
		fmt.Fprintln(w, strings.TrimRight(line, " \n"))
	}
}
