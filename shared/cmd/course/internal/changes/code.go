package changes

import (
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/outline"
	"example.com/vareffect/shared/cmd/course/internal/screen"
)

// Code is all the code that B adds: first each redefinition, beside what it replaces, and then the rest.
func (d *Diff) Code(s screen.Screen) []string {
	p := newPage(s)
	d.title(p)
	var shown []*outline.Piece
	for _, r := range slices.Concat(d.redefined, d.mains()) {
		if !slices.Contains(shown, r.new) {
			p.heading(screen.Yellow, "Redefines "+r.name)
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
			p.heading(screen.Green, "Adds from "+display.Cell(file))
		}
		p.add("")
		p.add(p.listing(piece, "    ", s.Width)...) // in a file, long lines stay whole
	}
	if losses := d.losses(); losses != nil {
		p.section(screen.Red, "No longer has", losses)
	}
	return p.lines
}

// mains pairs what the two commands both declare: how each puts its language together.
func (d *Diff) mains() (pairs []redefinition) {
	for _, old := range d.a.Code {
		for _, new := range d.added {
			if old.Package == d.a.Main && new.Package == d.b.Main && old.Name() == new.Name() && old.Text != new.Text {
				pairs = append(pairs, redefinition{"the command", old, new})
			}
		}
	}
	return pairs
}

// beside puts two pieces side by side, or on a narrow screen one above the other.
func (p *page) beside(old, new *outline.Piece) {
	const gap, narrowest = " | ", 90
	column := func(label string, style screen.Style, piece *outline.Piece, width int) (lines []string) {
		for _, line := range screen.Wrap(display.Cell(fmt.Sprintf("%s %s, %s:%d", label, piece.Name(), piece.File, piece.Line)), width, "    ") {
			lines = append(lines, p.Paint(style, line))
		}
		return lines
	}
	if p.Width < narrowest {
		p.add(slices.Concat(column("was", screen.Yellow, old, p.Width), p.listing(old, "  ", p.Width))...)
		p.add(slices.Concat(column("now", screen.Green, new, p.Width), p.listing(new, "  ", p.Width))...)
		return
	}
	half := (p.Width - len(gap)) / 2
	widths := []int{half, half}
	p.add(screen.Beside(gap, widths, column("was", screen.Yellow, old, half), column("now", screen.Green, new, half))...)
	p.add(strings.Repeat("-", half) + "-+-" + strings.Repeat("-", half))
	// The comments end on one row, so that the two signatures face each other.
	sides := [][]string{p.listing(old, "  ", half), p.listing(new, "  ", half)}
	var comments, code [][]string
	for _, side := range sides {
		start := slices.IndexFunc(side, func(line string) bool { return !commentStart.MatchString(line) })
		comments, code = append(comments, side[:start]), append(code, side[start:])
	}
	p.add(screen.Beside(gap, widths, comments...)...)
	p.add(screen.Beside(gap, widths, code...)...)
}

var (
	commentStart = regexp.MustCompile("^(\x1b\\[\\d+m)?//")
	proseLine    = regexp.MustCompile(`^\t*// \S`)
	lexeme       = regexp.MustCompile("//.*|\"(\\\\.|[^\"\\\\])*\"|`[^`]*`|'(\\\\.|[^'\\\\])+'|\\w+")
)

// listing is a piece's lines, coloured, and wrapped unless width is 0.
func (p *page) listing(piece *outline.Piece, tab string, width int) (lines []string) {
	source := strings.Split(piece.Text, "\n")
	plain := func(line string) string { return display.Cell(strings.ReplaceAll(line, "\t", tab)) }
	for i := 0; i < len(source); i++ {
		line := plain(source[i])
		if width == 0 || screen.Width(line) <= width {
			lines = append(lines, p.colour(line))
			continue
		}
		indent := line[:len(line)-len(strings.TrimLeft(line, " "))]
		hang, marks := indent+"    ", []string{"{ ", ", ", " ", "("}
		if proseLine.MatchString(source[i]) { // the rest of the paragraph is filled anew
			for hang, marks = indent+"// ", nil; i+1 < len(source) && proseLine.MatchString(source[i+1]); i++ {
				line += strings.TrimPrefix(strings.TrimSpace(plain(source[i+1])), "//")
			}
		}
		lines = append(lines, p.wrapped(line, width, hang, marks)...)
	}
	return lines
}

// wrapped breaks a line of code. A comment or a string keeps its colour across the break.
func (p *page) wrapped(line string, width int, hang string, marks []string) (lines []string) {
	styles, at := stylesOf(line), 0
	for _, part := range screen.Wrap(line, width, hang, marks...) {
		text := strings.TrimLeft(part, " ")
		start := strings.Index(line[at:], text)
		if marks == nil || start < 0 { // each part is a comment by itself
			lines = append(lines, p.colour(part))
			continue
		}
		at += start + len(text)
		lines = append(lines, part[:len(part)-len(text)]+p.painted(text, styles[at-len(text):at]))
	}
	return lines
}

func (p *page) colour(line string) string { return p.painted(line, stylesOf(line)) }

// stylesOf has a style for each byte of a line of Go.
func stylesOf(line string) []screen.Style {
	styles := make([]screen.Style, len(line))
	for _, span := range lexeme.FindAllStringIndex(line, -1) {
		style, word := screen.Plain, line[span[0]:span[1]]
		switch {
		case word[0] == '/':
			style = screen.Cyan
		case strings.ContainsAny(word[:1], "\"`'"):
			style = screen.Green
		case token.IsKeyword(word):
			style = screen.Magenta
		}
		for i := span[0]; i < span[1]; i++ {
			styles[i] = style
		}
	}
	return styles
}

func (p *page) painted(text string, styles []screen.Style) (painted string) {
	for start, end := 0, 1; end <= len(text); end++ {
		if end == len(text) || styles[end] != styles[start] {
			painted, start = painted+p.Paint(styles[start], text[start:end]), end
		}
	}
	return painted
}
