// Package display writes scores, and text that may be a student's, for a terminal: safe, laid out for its width, and in colour.
package display

import (
	"math"
	"strconv"
	"strings"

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

// Table aligns rows that have as many cells each.
func Table(rows [][]string) []string {
	widths, columns := make([]int, len(rows[0])), make([][]string, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i], columns[i] = max(widths[i], Width(Cell(text))), append(columns[i], Cell(text))
		}
	}
	return Beside("  ", widths, columns...)
}

// Round gives a score in hundredths.
func Round(score float64) float64 { return math.Round(score*100)/100 + 0 } // the sum is never -0

// Number writes a score, with at most two decimals.
func Number(score float64) string { return strconv.FormatFloat(Round(score), 'f', -1, 64) }

// OutOf writes a score as 7.5/10.
func OutOf(score, points float64) string { return Number(score) + "/" + Number(points) }
