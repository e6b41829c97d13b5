package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// quote shows a line, clipped around the byte at offset, above a caret that points to it.
func quote(line string, offset int) string {
	const reach = 60 // characters on each side
	before, after := lastRunes(line[:offset], reach), firstRunes(line[offset:], reach)
	if len(after) < len(line)-offset {
		after += "..."
	}
	if len(before) < offset {
		before = "..." + before
	}
	before = Escape(before)
	var pad strings.Builder
	for _, r := range before {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			pad.WriteByte('\t') // as wide as the tab above, whatever the terminal's stops
		case unicode.In(r, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			pad.WriteString("  ")
		default:
			pad.WriteByte(' ')
		}
	}
	return "  " + before + Escape(after) + "\n  " + pad.String() + "^"
}

// Escape makes text safe to print on a terminal. Control characters other than
// tab, invisible ones and bytes that are not UTF-8 become Go's escapes.
func Escape(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\t' || unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1):
			out.WriteRune(r)
		case size == 1:
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case r <= 0xffff:
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			fmt.Fprintf(&out, `\U%08x`, r)
		}
		text = text[size:]
	}
	return out.String()
}

func firstRunes(s string, n int) string {
	for i := range s {
		if n--; n < 0 {
			return s[:i]
		}
	}
	return s
}

func lastRunes(s string, n int) string {
	start := len(s)
	for ; n > 0 && start > 0; n-- {
		_, size := utf8.DecodeLastRuneInString(s[:start])
		start -= size
	}
	return s[start:]
}
