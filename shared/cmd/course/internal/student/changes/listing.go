package changes

import (
	"go/token"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/screen"
	"example.com/vareffect/shared/cmd/course/internal/student/outline"
)

var (
	commentStart = regexp.MustCompile("^(\x1b\\[\\d+m)?//")
	proseLine    = regexp.MustCompile(`^\t*// \S`)
	oneLineFunc  = regexp.MustCompile(`^(\t*)([^"/]*?\bfunc\b[^"]*?) \{ (.*) \}(\)*,?)$`)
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
		if parts := oneLineFunc.FindStringSubmatch(source[i]); parts != nil && !strings.Contains(parts[3], "{ ") { // it reads better unfolded
			source = slices.Replace(source, i, i+1, parts[1]+parts[2]+" {", parts[1]+"\t"+parts[3], parts[1]+"}"+parts[4])
			i--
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
