package terminal

import (
	"slices"
	"strings"
	"unicode"
)

// A line is the text being edited, with the lines before it.
type line struct {
	text   []rune
	cursor int
	cut    []rune // what Ctrl-Y puts back

	history  []string
	recalled int    // how far back in the history the text came from; 0 for a new line
	draft    string // the new line, while another is recalled
}

const historySize = 1000

// insert types text at the cursor.
func (l *line) insert(text []rune) {
	l.text = slices.Insert(l.text, l.cursor, text...)
	l.cursor += len(text)
}

// edit obeys an editing key, and ignores any other.
func (l *line) edit(k key) {
	switch k {
	case left:
		l.cursor = l.before(l.cursor)
	case right:
		l.cursor = l.after(l.cursor)
	case wordLeft:
		l.cursor = l.wordStart(inWord)
	case wordRight:
		l.cursor = l.wordEnd()
	case home:
		l.cursor = 0
	case end:
		l.cursor = len(l.text)
	case older:
		l.recall(l.recalled + 1)
	case newer:
		l.recall(l.recalled - 1)
	case backspace:
		l.remove(l.before(l.cursor), l.cursor)
	case deleteRight, deleteOrEnd:
		l.remove(l.cursor, l.after(l.cursor))
	case cutField:
		l.cutOut(l.wordStart(func(r rune) bool { return r != ' ' }), l.cursor)
	case cutWordLeft:
		l.cutOut(l.wordStart(inWord), l.cursor)
	case cutWordRight:
		l.cutOut(l.cursor, l.wordEnd())
	case cutToHome:
		l.cutOut(0, l.cursor)
	case cutToEnd:
		l.cutOut(l.cursor, len(l.text))
	case yank:
		l.insert(l.cut)
	case transpose:
		last := l.after(l.cursor)
		if middle := l.before(last); middle > 0 {
			moved := l.remove(l.before(middle), middle)
			l.cursor = last - len(moved)
			l.insert(moved)
		}
	}
}

// before and after step over one character with its accents.
func (l *line) before(i int) int {
	for i--; i > 0 && columns(l.text[i]) == 0; i-- {
	}
	return max(i, 0)
}

func (l *line) after(i int) int {
	for i++; i < len(l.text) && columns(l.text[i]) == 0; i++ {
	}
	return min(i, len(l.text))
}

func inWord(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.N) }

func (l *line) wordStart(inside func(rune) bool) int {
	i := l.cursor
	for _, wanted := range []bool{false, true} {
		for i > 0 && inside(l.text[l.before(i)]) == wanted {
			i = l.before(i)
		}
	}
	return i
}

func (l *line) wordEnd() int {
	i := l.cursor
	for _, wanted := range []bool{false, true} {
		for i < len(l.text) && inWord(l.text[i]) == wanted {
			i = l.after(i)
		}
	}
	return i
}

func (l *line) remove(from, to int) []rune {
	removed := slices.Clone(l.text[from:to])
	l.text, l.cursor = slices.Delete(l.text, from, to), from
	return removed
}

func (l *line) cutOut(from, to int) {
	if from < to {
		l.cut = l.remove(from, to)
	}
}

func (l *line) recall(back int) {
	if back < 0 || back > len(l.history) {
		return
	}
	if l.recalled == 0 {
		l.draft = string(l.text)
	}
	if l.recalled, l.text = back, []rune(l.draft); back > 0 {
		l.text = []rune(l.history[len(l.history)-back])
	}
	l.cursor = len(l.text)
}

// remember adds text to the history, unless it is blank or a repeat.
func (l *line) remember(text string) {
	if n := len(l.history); strings.TrimSpace(text) != "" && (n == 0 || l.history[n-1] != text) {
		l.history = append(l.history[max(0, n+1-historySize):], text)
	}
}

// reset starts a new line.
func (l *line) reset() { l.text, l.cursor, l.recalled = nil, 0, 0 }
