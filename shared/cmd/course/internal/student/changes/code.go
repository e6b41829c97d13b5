package changes

import (
	"fmt"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/student/outline"
)

// Code is all the code that B adds: first each redefinition, beside what it replaces, and then the rest.
func (d *Diff) Code(s display.Screen) []string {
	p := newPage(s)
	d.title(p)
	var shown []*outline.Piece
	for _, r := range slices.Concat(d.redefined, d.mains()) {
		if !slices.Contains(shown, r.new) {
			p.heading(display.Yellow, "Redefines the "+r.kind+" "+r.name)
			p.beside(r.old, r.new)
			shown = append(shown, r.new)
		}
	}
	file := ""
	for _, piece := range without(d.added, shown) {
		if slices.ContainsFunc(d.a.Code, func(old *outline.Piece) bool { return old.Package == d.a.Main && old.Text == piece.Text }) {
			continue // func main is the same everywhere
		}
		if piece.File != file {
			file = piece.File
			p.heading(display.Green, "Adds from "+display.Cell(file))
		}
		p.add("")
		p.add(p.listing(piece, "    ", s.Width)...) // in a file, long lines stay whole
	}
	if losses := d.losses(); losses != nil {
		p.section(display.Red, "No longer has", losses)
	}
	return p.lines
}

// mains pairs what the two commands both declare: how each puts its language together.
func (d *Diff) mains() (pairs []redefinition) {
	for _, old := range d.a.Code {
		for _, new := range d.added {
			if old.Package == d.a.Main && new.Package == d.b.Main && old.Name() == new.Name() && old.Text != new.Text {
				pairs = append(pairs, redefinition{"command's", old.Names[0], old, new})
			}
		}
	}
	return pairs
}

// beside puts two pieces side by side, or on a narrow screen one above the other.
func (p *page) beside(old, new *outline.Piece) {
	const gap, narrowest = " | ", 90
	column := func(label string, style display.Style, piece *outline.Piece, width int) (lines []string) {
		for _, text := range []string{label + " " + piece.Name(), fmt.Sprintf("    %s:%d", piece.File, piece.Line)} {
			for _, line := range display.Wrap(display.Cell(text), width, "    ", "/") {
				lines = append(lines, p.Paint(style, line))
			}
		}
		return lines
	}
	if p.Width < narrowest {
		p.add(slices.Concat(column("was", display.Yellow, old, p.Width), p.listing(old, "  ", p.Width))...)
		p.add(slices.Concat(column("now", display.Green, new, p.Width), p.listing(new, "  ", p.Width))...)
		return
	}
	half := (p.Width - len(gap)) / 2
	widths := []int{half, half}
	p.add(display.Beside(gap, widths, column("was", display.Yellow, old, half), column("now", display.Green, new, half))...)
	p.add(strings.Repeat("-", half) + "-+-" + strings.Repeat("-", half))
	// The comments end on one row, so that the two signatures face each other.
	sides := [][]string{p.listing(old, "  ", half), p.listing(new, "  ", half)}
	var comments, code [][]string
	for _, side := range sides {
		start := slices.IndexFunc(side, func(line string) bool { return !commentStart.MatchString(line) })
		comments, code = append(comments, side[:start]), append(code, side[start:])
	}
	rows := max(len(comments[0]), len(comments[1]))
	for i, comment := range comments {
		comments[i] = append(make([]string, rows-len(comment)), comment...)
	}
	p.add(display.Beside(gap, widths, comments...)...)
	p.add(display.Beside(gap, widths, code...)...)
}
