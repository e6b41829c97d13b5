package timing

import (
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
)

// A Table has a row for each line of a program and one for its end, and a column for each step.
type Table struct {
	Name, Caption string // of a script
	input         []string
	columns       []column
}

// A column is what some steps print after each read. It ends with the last that they make.
type column struct {
	steps   []catalog.Step
	printed [][]string
}

const gap = "  | "

// heading names a column's steps, in full if there is one and that fits.
func (c column) heading(width int) string {
	if len(c.steps) == 1 && (width == 0 || len(c.steps[0].Dir) <= width) {
		return c.steps[0].Dir
	}
	var names []string
	for _, s := range c.steps {
		names = append(names, s.Name())
	}
	switch {
	case c.steps[0].IsStage():
		return strings.Join(names, ", ")
	case len(names) == 1:
		return "step " + names[0]
	}
	return "steps " + strings.Join(names, ", ")
}

// cells is the table's body.
func (t Table) cells() (rows [][]string) {
	for i, line := range append(slices.Clip(t.input), endOfInput) {
		row := []string{display.Cell(line)}
		for _, c := range t.columns {
			text := notRead
			if i < len(c.printed) {
				text = cell(c.printed[i])
			}
			row = append(row, text)
		}
		rows = append(rows, row)
	}
	return rows
}

// cell runs sums together, and gives each line of a trace or an explanation a line of its own.
func cell(printed []string) string {
	var text strings.Builder
	for i, line := range printed {
		if i > 0 && (strings.HasPrefix(printed[i-1], "? ") || strings.HasPrefix(printed[i-1], ";;")) {
			text.WriteString("\n")
		} else if i > 0 {
			text.WriteString(", ")
		}
		text.WriteString(display.Cell(line))
	}
	return text.String()
}

// widths is what each column would like. If short, a heading will make do with less than its directory.
func (t Table) widths(short bool) []int {
	widths := []int{len("input")}
	for _, c := range t.columns {
		if widths = append(widths, len(c.heading(0))); short {
			widths[len(widths)-1] = len(c.heading(1))
		}
	}
	for _, row := range t.cells() {
		for i, text := range row {
			for line := range strings.SplitSeq(text, "\n") {
				widths[i] = max(widths[i], display.Width(line))
			}
		}
	}
	return widths
}

// Lines draws the table. If it is wider than the screen, steps that print alike share
// a column, then cells are wrapped, and at last the steps are dealt out to several tables.
func (t Table) Lines(s display.Screen) []string {
	const narrowest = 12
	room := func() int { return s.Width - len(gap)*len(t.columns) }
	fits := func(widths []int) bool { return slices.Equal(widths, display.Share(widths, room())) }
	widths := t.widths(false)
	if s.Width > 0 && !fits(widths) {
		t.columns = merged(t.columns)
		if widths = t.widths(false); !fits(widths) {
			wanted := t.widths(true)
			widths = display.Share(wanted, room())
			if half := len(t.columns) / 2; half > 0 && !fits(wanted) && slices.Max(widths) < narrowest {
				left, right := t, t
				left.columns, right.columns = t.columns[:half], t.columns[half:]
				return slices.Concat(left.Lines(s), []string{""}, right.Lines(s))
			}
		}
	}
	return append(t.head(s, widths), t.body(s, widths)...)
}

func merged(columns []column) (distinct []column) {
	for _, c := range columns {
		if i := slices.IndexFunc(distinct, func(d column) bool { return slices.EqualFunc(c.printed, d.printed, slices.Equal) }); i >= 0 {
			distinct[i].steps = slices.Concat(distinct[i].steps, c.steps)
		} else {
			distinct = append(distinct, c)
		}
	}
	return distinct
}

// Stack draws scripts of the same steps under one heading, each with its caption.
func Stack(s display.Screen, tables []Table) (lines []string) {
	const indent = "  "
	widths := tables[0].widths(false)
	for _, t := range tables {
		for i, n := range t.widths(false) {
			widths[i] = max(widths[i], n)
		}
	}
	widths = display.Share(widths, s.Width-len(indent)-len(gap)*(len(widths)-1))
	add := func(more []string) {
		for _, line := range more {
			lines = append(lines, indent+line)
		}
	}
	add(tables[0].head(s, widths))
	for i, t := range tables {
		if i > 0 {
			lines = append(lines, "")
		}
		for _, line := range display.Wrap(display.Cell(t.Name+": "+t.Caption), s.Width-len(indent), "") {
			add([]string{s.Paint(display.Magenta, line)})
		}
		add(t.body(s, widths))
	}
	return lines
}

func (t Table) head(s display.Screen, widths []int) []string {
	row := []string{"input"}
	for i, c := range t.columns {
		row = append(row, c.heading(widths[1+i]))
	}
	return draw(s, widths, row, func(int, string) display.Style { return display.Bold })
}

func (t Table) body(s display.Screen, widths []int) (lines []string) {
	for _, row := range t.cells() {
		lines = append(lines, draw(s, widths, row, func(i int, text string) display.Style {
			switch {
			case i == 0 || text == notRead:
				return display.Plain
			case mistake.MatchString(text):
				return display.Red
			}
			return display.Green
		})...)
	}
	return lines
}

func draw(s display.Screen, widths []int, row []string, style func(column int, text string) display.Style) []string {
	columns := make([][]string, len(row))
	for i, text := range row {
		hang, marks := "", []string{", "}
		if i == 0 || strings.Contains(text, "\n") {
			hang, marks = "    ", nil // or the rest would pass for the next line
		}
		for whole := range strings.SplitSeq(text, "\n") {
			for _, line := range display.Wrap(whole, widths[i], hang, marks...) {
				columns[i] = append(columns[i], s.Paint(style(i, whole), line))
			}
		}
	}
	return display.Beside(gap, widths, columns...)
}
