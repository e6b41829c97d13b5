package terminal

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// A screen knows what the terminal shows of the prompt and the line. Its
// methods return what to send to change that. A line takes as many rows as it
// needs; of one that is taller than the terminal, the rows around the cursor show.
type screen struct {
	width, height int
	dumb          bool // no escape codes, so only the cursor's row can be redrawn

	text   []rune
	cursor int
	top    int // the first row that shows
}

// show brings the terminal to text, with the cursor before text[cursor].
func (s *screen) show(text []rune, cursor int) string {
	old := len(s.text)
	switch {
	case old > len(text) || !slices.Equal(s.text, text[:old]):
	case old == len(text) && s.cursor == cursor:
		return ""
	case s.cursor == old && cursor == len(text) && columns(text[old]) > 0:
		return s.echo(text)
	}
	erase := s.erase()
	s.text, s.cursor = text, cursor
	return erase + s.draw()
}

// adopt takes text to be on the screen already. It refuses what it would not have drawn so, on one row.
func (s *screen) adopt(text []rune) bool {
	s.text, s.cursor = text, len(text)
	if len(s.rows()) > 1 || slices.ContainsFunc(text, invisible) {
		s.text, s.cursor = nil, 0
		return false
	}
	return true
}

// echo shows text that was typed at the end.
func (s *screen) echo(text []rune) string {
	out := visible(text[len(s.text):])
	s.text, s.cursor = text, len(text)
	starts := s.rows()
	s.top = max(s.top, len(starts)-s.rowsShown())
	if starts[len(starts)-1] == len(text) {
		out += " \r" // a terminal moves to the next row only when it must
	}
	return out
}

// erase removes the line, and leaves the cursor where it began.
func (s *screen) erase() string {
	if s.dumb {
		return "\r" + strings.Repeat(" ", s.width) + "\r"
	}
	// From the second column, since tmux takes erasing from the corner as a new page.
	return move(rowOf(s.cursor, s.rows())-s.top, 'A') + "\r \x1b[J\r"
}

// draw shows the line, starting from an empty row.
func (s *screen) draw() string {
	starts := s.rows()
	row := rowOf(s.cursor, starts)
	count := min(s.rowsShown(), len(starts))
	s.top = max(min(s.top, row, len(starts)-count), row-count+1)
	last := s.top + count - 1
	out := visible(s.text[starts[s.top]:append(starts, len(s.text))[last+1]])
	if starts[last] == len(s.text) {
		out += " "
	}
	before := s.text[starts[row]:s.cursor]
	if s.dumb {
		return out + "\r" + visible(before)
	}
	column := 0
	for _, r := range before {
		column += columns(r)
	}
	return out + "\r" + move(last-row, 'A') + move(column, 'C')
}

// resize redraws the line on a terminal that has already wrapped it anew, as most do.
func (s *screen) resize(width, height int) string {
	if s.text == nil || width == s.width && height == s.height {
		s.width, s.height = width, height
		return ""
	}
	starts := s.rows()
	hidden := starts[s.top]
	wrapped := screen{width: width, dumb: s.dumb, text: s.text[hidden:], cursor: s.cursor - hidden}
	if s.cursor == len(s.text) && s.cursor > starts[len(starts)-1] {
		wrapped.cursor-- // with nothing under it, the cursor stays on the last row even if that is now full
	}
	s.width, s.height = width, height
	return wrapped.erase() + s.draw()
}

func (s *screen) rowsShown() int {
	if s.dumb {
		return 1
	}
	return s.height
}

// rows returns where each row starts. After a full row comes an empty one, for the cursor.
func (s *screen) rows() []int {
	starts, column := []int{0}, 0
	for i, r := range s.text {
		n := columns(r)
		if column += n; column > s.width {
			starts, column = append(starts, i), n
		}
	}
	if column >= s.width {
		starts = append(starts, len(s.text))
	}
	return starts
}

func rowOf(i int, starts []int) int {
	next, _ := slices.BinarySearch(starts, i+1)
	return next - 1
}

// move moves the cursor up (A) or right (C).
func move(n int, direction rune) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%d%c", n, direction)
}

// columns is how wide a terminal draws a character of [visible] text.
func columns(r rune) int {
	switch {
	case r < 0x300, invisible(r):
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me), 0x1160 <= r && r <= 0x11ff: // accents, and the later parts of a Hangul syllable
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// invisible reports whether r would hide in the line, or change how its neighbours are drawn.
func invisible(r rune) bool {
	return !unicode.IsGraphic(r) || unicode.Is(unicode.Variation_Selector, r)
}

func visible(text []rune) string {
	return strings.Map(func(r rune) rune {
		if invisible(r) {
			return unicode.ReplacementChar
		}
		return r
	}, string(text))
}
