// Package display writes scores, and text that may be a student's, for a terminal.
package display

import (
	"fmt"
	"io"
	"math"
	"strconv"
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

// Round gives a score in hundredths.
func Round(score float64) float64 { return math.Round(score*100)/100 + 0 } // the sum is never -0

// Number writes a score, with at most two decimals.
func Number(score float64) string { return strconv.FormatFloat(Round(score), 'f', -1, 64) }

// OutOf writes a score as 7.5/10.
func OutOf(score, points float64) string { return Number(score) + "/" + Number(points) }
