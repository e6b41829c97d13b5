package display

import (
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"
	"unicode"

	"golang.org/x/term"
	"golang.org/x/text/width"
)

// A Screen is what is known of where text goes. The zero Screen is a file or a pipe.
type Screen struct {
	Width, Height int
	Colour        bool
	Redraws       bool // whether the cursor can be moved
}

// ScreenOf describes w.
func ScreenOf(w io.Writer) Screen {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return Screen{}
	}
	// The old console of Windows prints escape sequences as they are.
	smart := os.Getenv("TERM") != "dumb" && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION")+os.Getenv("TERM_PROGRAM") != "")
	s := Screen{80, 24, smart && os.Getenv("NO_COLOR") == "", smart}
	if columns, rows, err := term.GetSize(int(f.Fd())); err == nil && columns > 0 && rows > 0 {
		s.Width, s.Height = columns, rows
	}
	return s
}

// A Style is a look that is legible on both light and dark.
type Style string

// The styles.
const (
	Plain   Style = ""
	Bold    Style = "1"
	Red     Style = "31"
	Green   Style = "32"
	Yellow  Style = "33"
	Magenta Style = "35"
	Cyan    Style = "36"
)

// Paint gives text a style, if the screen has colour.
func (s Screen) Paint(style Style, text string) string {
	if !s.Colour || style == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[m"
}

var paint = regexp.MustCompile("\x1b\\[[0-9;]*m")

// Width counts the columns that text takes.
func Width(text string) (n int) {
	for _, r := range paint.ReplaceAllString(text, "") {
		n += runeWidth(r)
	}
	return n
}

func runeWidth(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}

// Pad fills text out to n columns.
func Pad(text string, n int) string { return text + strings.Repeat(" ", max(0, n-Width(text))) }

// fit returns how many bytes of unpainted text fit in n columns: at least one character's.
func fit(text string, n int) int {
	for i, r := range text {
		if n -= runeWidth(r); n < 0 && i > 0 {
			return i
		}
	}
	return len(text)
}

// Clip cuts unpainted text down to n columns.
func Clip(text string, n int) string {
	if Width(text) <= n {
		return text
	}
	return text[:fit(text, n-3)] + "..."
}

// Wrap breaks unpainted text into lines of n columns, and starts all but the first with hang.
// It breaks after the first of the marks that leaves a line at least a third full, or else at a space.
func Wrap(text string, n int, hang string, marks ...string) (lines []string) {
	if len(hang) > n/2 {
		hang = ""
	}
	for start := ""; ; start = hang {
		end := fit(text, n-len(start))
		if end == len(text) {
			return append(lines, start+text)
		}
		end = breakAt(text, end, marks)
		lines = append(lines, start+strings.TrimRight(text[:end], " "))
		if text = strings.TrimLeft(text[end:], " "); text == "" {
			return lines
		}
	}
}

// Fold wraps the lines of unpainted text that are too long for the screen, and keeps their indentation.
func (s Screen) Fold(text string) (lines []string) {
	for line := range strings.SplitSeq(text, "\n") {
		if s.Width == 0 {
			lines = append(lines, line)
		} else {
			lines = append(lines, Wrap(line, s.Width, line[:len(line)-len(strings.TrimLeft(line, " "))])...)
		}
	}
	return lines
}

func breakAt(text string, end int, marks []string) int {
	line := text[:end]
	if text[end] == ' ' {
		line += " "
	}
	for _, mark := range marks {
		if i := strings.LastIndex(line, mark); i >= 0 && i+len(mark) > end/3 {
			return i + len(mark)
		}
	}
	if i := strings.LastIndex(line, " "); i > 0 && strings.TrimSpace(line[:i]) != "" {
		return i
	}
	return end
}

// Beside joins columns of lines, each padded to its width, with gap between them.
func Beside(gap string, widths []int, columns ...[]string) (lines []string) {
	for row := 0; ; row++ {
		cells, more := make([]string, len(columns)), false
		for i, column := range columns {
			if row < len(column) {
				cells[i], more = column[row], true
			}
			cells[i] = Pad(cells[i], widths[i])
		}
		if !more {
			return lines
		}
		lines = append(lines, strings.TrimRight(strings.Join(cells, gap), " "))
	}
}

// Share narrows the widest of some columns until they add up to total.
func Share(widths []int, total int) []int {
	for limit := total; ; limit-- {
		shared, sum := make([]int, len(widths)), 0
		for i, n := range widths {
			shared[i] = max(1, min(n, limit))
			sum += shared[i]
		}
		if sum <= total || limit <= 1 {
			return shared
		}
	}
}
