package terminal

import (
	"bufio"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A key is a character for the line or, if negative, something to do.
type key rune

const (
	ignored key = -iota - 1
	enter
	interrupt
	suspend
	deleteOrEnd
	pasteStart
	pasteEnd
	left
	right
	wordLeft
	wordRight
	home
	end
	older
	newer
	backspace
	deleteRight
	cutField
	cutWordLeft
	cutWordRight
	cutToHome
	cutToEnd
	yank
	transpose
	clearScreen
)

const escape = 0x1b

// controls is indexed by the letter that is typed with Ctrl.
var controls = map[rune]key{
	'A': home, 'B': left, 'C': interrupt, 'D': deleteOrEnd, 'E': end, 'F': right, 'H': backspace,
	'J': enter, 'K': cutToEnd, 'L': clearScreen, 'M': enter, 'N': newer, 'P': older, 'T': transpose,
	'U': cutToHome, 'W': cutField, 'Y': yank, 'Z': suspend, '?': backspace,
}

// sequences is indexed by what follows Escape. Terminals disagree: "O" is
// xterm's application mode, "[1~" comes from tmux and Linux, "[7~" and "Od" from rxvt.
var sequences = map[string]key{
	"[A": older, "OA": older, "[B": newer, "OB": newer,
	"[C": right, "OC": right, "[D": left, "OD": left,
	"[H": home, "OH": home, "[1~": home, "[7~": home, "[1;2H": home, "[1;5H": home,
	"[F": end, "OF": end, "[4~": end, "[8~": end, "[1;2F": end, "[1;5F": end,
	"[1;2C": right, "[1;2D": left, "OM": enter,
	"[1;5C": wordRight, "[1;3C": wordRight, "[5C": wordRight, "Oc": wordRight, "\x1b[C": wordRight, "f": wordRight,
	"[1;5D": wordLeft, "[1;3D": wordLeft, "[5D": wordLeft, "Od": wordLeft, "\x1b[D": wordLeft, "b": wordLeft,
	"[3~": deleteRight, "[3;5~": cutWordRight, "[3;3~": cutWordRight, "[3^": cutWordRight, "d": cutWordRight,
	"\x7f": cutWordLeft, "\b": cutWordLeft,
	"[200~": pasteStart, "[201~": pasteEnd,
}

// escapeGap is the silence that tells the Escape key from the start of a sequence.
const escapeGap = 300 * time.Millisecond

// A decoder turns what a terminal sends into keys.
type decoder struct {
	in      *bufio.Reader
	pasting bool // between the terminal's marks, where nothing is a command
	afterCR bool
}

func (d *decoder) next() (key, error) {
	r, _, err := d.in.ReadRune()
	afterCR := d.afterCR
	d.afterCR = r == '\r'
	k, isCommand := controls[r^0x40]
	switch {
	case err != nil:
		return ignored, err
	case r == '\n' && afterCR:
		return ignored, nil
	case r == '\t':
		return ' ', nil
	case r == escape:
		k = d.sequence()
	case r != utf8.RuneError && !unicode.IsControl(r):
		return key(r), nil
	case k == enter, k == interrupt:
	case d.pasting, r > unicode.MaxASCII:
		return '?', nil // to drop it could make another valid program
	case !isCommand:
		return ignored, nil
	}
	d.pasting = k == pasteStart || d.pasting && k != pasteEnd && k != interrupt
	return k, nil
}

// sequence reads what belongs to an Escape, and no more.
func (d *decoder) sequence() key {
	start := time.Now()
	first := d.take(func(r rune) bool {
		if d.pasting {
			return r == '['
		}
		return time.Since(start) < escapeGap && (r >= ' ' || r == '\b' || r == escape)
	})
	switch first {
	case "\x1b": // Alt with a key that is itself a sequence, or Escape before one
		if first = d.take(among("[O")); first == "" {
			return ignored
		}
		rest := first + d.parameters()
		if k, ok := sequences["\x1b"+rest]; ok {
			return k
		}
		first = rest
	case "[", "O":
		first += d.parameters()
	}
	if k, ok := sequences[first]; ok && (!d.pasting || k == pasteEnd) {
		return k
	}
	return ignored
}

// parameters reads the rest of a sequence, through its final character.
func (d *decoder) parameters() string {
	text := d.take(among("[")) // a function key on the Linux console
	for digit := "0"; digit != "" && len(text) < 32; text += digit {
		digit = d.take(among("0123456789:;<=>?"))
	}
	return text + d.take(func(r rune) bool { return r == '$' || '@' <= r && r <= '~' })
}

// take reads the next character if it is wanted.
func (d *decoder) take(wanted func(rune) bool) string {
	r, _, err := d.in.ReadRune()
	if err != nil || !wanted(r) {
		d.in.UnreadRune()
		return ""
	}
	return string(r)
}

func among(set string) func(rune) bool {
	return func(r rune) bool { return strings.ContainsRune(set, r) }
}
