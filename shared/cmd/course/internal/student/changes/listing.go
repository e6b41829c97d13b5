package changes

import (
	"go/token"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/student/outline"
)

var (
	commentStart = regexp.MustCompile("^(\x1b\\[\\d+m)?//")
	proseLine    = regexp.MustCompile(`^\t*// \S`)
	oneLineFunc  = regexp.MustCompile(`^(\t*)([^"/]*?\bfunc\b[^"]*?) \{ (.*) \}(\)*,?)$`)
	lexeme       = regexp.MustCompile("//.*|\"(\\\\.|[^\"\\\\])*\"?|`[^`]*`|'(\\\\.|[^'\\\\])+'|\\w+")
)

// listing is a piece's lines, coloured, and wrapped unless width is 0.
func (p *page) listing(piece *outline.Piece, tab string, width int) (lines []string) {
	source := strings.Split(piece.Text, "\n")
	plain := func(line string) string { return display.Cell(strings.ReplaceAll(line, "\t", tab)) }
	for i := 0; i < len(source); i++ {
		line := plain(source[i])
		if width == 0 || display.Width(line) <= width {
			line, _ = p.colour("", line)
			lines = append(lines, line)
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
		open := ""
		for _, part := range display.Wrap(line, width, hang, marks...) {
			part, open = p.colour(open, part)
			lines = append(lines, part)
		}
	}
	return lines
}

// colour paints a line of code. Open is the start of a comment or a string that the line before has left open.
func (p *page) colour(open, line string) (painted, stillOpen string) {
	painted = lexeme.ReplaceAllStringFunc(open+line, func(word string) string {
		style := display.Plain
		switch {
		case word[0] == '/':
			style, stillOpen = display.Cyan, "//"
		case word[0] == '"' && (len(word) == 1 || !strings.HasSuffix(word, `"`)):
			style, stillOpen = display.Green, `"`
		case strings.ContainsAny(word[:1], "\"`'"):
			style = display.Green
		case token.IsKeyword(word):
			style = display.Magenta
		}
		return p.Paint(style, word)
	})
	return strings.Replace(painted, open, "", 1), stillOpen
}
