package changes

import (
	"cmp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
)

// A page collects lines for a screen.
type page struct {
	display.Screen
	lines []string
}

const pageWidth = 100

func newPage(s display.Screen) *page {
	s.Width = cmp.Or(s.Width, pageWidth)
	return &page{Screen: s}
}

func (p *page) add(lines ...string) { p.lines = append(p.lines, lines...) }

// prose adds text that is wrapped.
func (p *page) prose(style display.Style, indent, text string) {
	for _, line := range display.Wrap(indent+text, p.Width, indent) {
		p.add(p.Paint(style, line))
	}
}

func (p *page) heading(style display.Style, text string) {
	p.add("")
	p.prose(display.Bold+";"+style, "", text)
}

// A row is a line of a section: of what kind a thing is, where it is, and what.
type row struct{ kind, where, what string }

// appendTo joins r to the row of its kind and place, if there is one yet.
func appendTo(rows []row, r row) []row {
	if i := slices.IndexFunc(rows, func(old row) bool { return old.kind == r.kind && old.where == r.where }); i >= 0 {
		rows[i].what += ", " + r.what
		return rows
	}
	return append(rows, r)
}

const kindWidth = 15

func whereWidth(rows []row, kind string) (n int) {
	for _, r := range rows {
		if r.kind == kind && r.where != "" {
			n = max(n, len(r.where)+2)
		}
	}
	return n
}

func (p *page) section(style display.Style, title string, rows []row) {
	if rows == nil {
		p.heading(style, title+": nothing")
		return
	}
	p.heading(style, title)
	for i, r := range rows {
		kind, where := "  "+r.kind, whereWidth(rows, r.kind)
		if i > 0 && rows[i-1].kind == r.kind {
			kind = ""
		}
		start := display.Pad(p.Paint(style, kind), kindWidth) + p.Paint(display.Bold, r.where)
		if kindWidth+where > p.Width*2/3 && r.where != "" { // too narrow for three columns
			p.add(start)
			start, where = "", 2
		}
		for text := range strings.SplitSeq(r.what, "\n") {
			hang, marks := "", []string{"), ", ", "}
			if r.kind == "grammar" {
				hang, marks = "    ", nil
			} else if strings.HasSuffix(text, ".") {
				marks = nil
			}
			for _, line := range display.Wrap(display.Cell(text), p.Width-kindWidth-where, hang, marks...) {
				p.add(strings.TrimRight(display.Pad(start, kindWidth+where)+line, " "))
				start = ""
			}
		}
	}
}
