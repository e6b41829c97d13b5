// Package scan cuts the input into tokens. It loads a line only when it is
// asked for a token and has none left, which is what makes timing visible.
package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/vareffect/shared/source"
)

const terminator = ";;"

// A Scanner yields the tokens of the programs in one input.
type Scanner struct {
	// Outline, if set, is filled in by the parsers that use the scanner.
	Outline *Outline

	reader *source.Reader
	line   *source.Line
	text   string // of line
	at     int    // the first byte of text not yet scanned
	last   source.Span
	idle   bool
}

// New scans the lines of r.
func New(r *source.Reader) *Scanner { return &Scanner{reader: r} }

// Text scans a string, which errors will call <arg>.
func Text(text string) *Scanner {
	return New(source.NewReader("<arg>", source.Decode(strings.NewReader(text))))
}

// NextProgram skips blanks, comments and empty programs. It returns where the
// next program starts, if there is one.
func (s *Scanner) NextProgram() (start source.Span, ok bool) {
	s.idle = true
	defer func() { s.idle = false }()
	for {
		s.reader.Restart(len(s.text) - s.at)
		if !s.skipBlanks() {
			return start, false
		}
		if !strings.HasPrefix(s.text[s.at:], terminator) {
			return s.Here(), true
		}
		s.at += len(terminator)
	}
}

// Idle reports whether the scanner is between programs, and not in a comment.
func (s *Scanner) Idle() bool { return s.idle }

// DiscardLine forgets the rest of the current line.
func (s *Scanner) DiscardLine() { s.at = len(s.text) }

// Record keeps the text of the current program from here on. Each call of replay
// returns a scanner that starts here, and ends with the last line that s has read.
func (s *Scanner) Record() (replay func() *Scanner) {
	start, lines := *s, s.reader.Record()
	return func() *Scanner {
		again := start
		again.reader, again.Outline = lines(), nil
		return &again
	}
}

// Next returns the next token, taking keywords and symbols from lex.
func (s *Scanner) Next(lex *Lexicon) Token {
	start := s.at
	if start < len(s.text) && s.text[start] == ' ' {
		start++
	}
	// Most tokens follow at most one space; the others take the long way.
	if start == len(s.text) || class[s.text[start]]&mayBeBlank != 0 {
		if !s.skipBlanks() {
			return Token{s.last.End(), End}
		}
		start = s.at
	}
	rest := s.text[start:]
	var kind Kind
	var size int
	switch c := rest[0]; {
	case class[c]&letter != 0 || c >= utf8.RuneSelf && startsName(rest):
		size = asciiLength(rest)
		if size < len(rest) && rest[size] >= utf8.RuneSelf {
			return s.unicodeWord(lex, start)
		}
		kind = lex.word(rest[:size])
	case '0' <= c && c <= '9':
		kind, size = Number, wordLength(rest)
	default:
		if kind, size = lex.symbol(rest); size == 0 {
			kind, size = s.other(start)
		}
	}
	s.at = start + size
	s.last = s.line.Span(start, s.at)
	return Token{s.last, kind}
}

// unicodeWord scans a word that may have several encodings. This is the one
// place that makes them one name.
func (s *Scanner) unicodeWord(lex *Lexicon, start int) Token {
	s.at = start + wordLength(s.text[start:])
	s.last = s.line.Span(start, s.at).Composed()
	return Token{s.last, lex.word(s.last.Text())}
}

// other scans what no lexicon knows.
func (s *Scanner) other(start int) (kind Kind, size int) {
	rest := s.text[start:]
	if strings.HasPrefix(rest, terminator) {
		return End, len(terminator)
	}
	r, size := utf8.DecodeRuneInString(rest)
	if r == utf8.RuneError && size == 1 {
		source.Fail(s.line.Span(start, start+1), "Byte 0x%02X is not UTF-8: if this is text, save it as UTF-8", rest[0])
	}
	return Stray, size
}

// skipBlanks moves to the next token, and reports whether there is one.
func (s *Scanner) skipBlanks() bool {
	for s.hasText() {
		switch r, size := utf8.DecodeRuneInString(s.text[s.at:]); {
		case r == ' ', r == '\t', r == '\u00a0', r == '\u2007', r == '\u202f': // the last three are no-break spaces
			s.at += size
		case r == '(' && strings.HasPrefix(s.text[s.at:], "(*"):
			s.skipComment()
		default:
			return true
		}
	}
	return false
}

// skipComment goes by bytes, so a comment may be in any code page.
func (s *Scanner) skipComment() {
	opening, idle := s.line.Span(s.at, s.at+2), s.idle
	var inner source.Span // the first opener inside
	s.idle = false
	s.at += 2
	for depth := 1; depth > 0; {
		switch {
		case !s.hasText():
			source.Abort(unclosedComment(opening, inner))
		case strings.HasPrefix(s.text[s.at:], "(*"):
			if inner == (source.Span{}) {
				inner = s.line.Span(s.at, s.at+2)
			}
			depth, s.at = depth+1, s.at+2
		case strings.HasPrefix(s.text[s.at:], "*)"):
			depth, s.at = depth-1, s.at+2
		default:
			s.at++
		}
	}
	s.idle = idle
}

func unclosedComment(opening, inner source.Span) error {
	err := &source.Error{At: opening, Message: `Unclosed comment: expected "*)" but found the end of the input`}
	if inner == (source.Span{}) {
		return err
	}
	return source.WithHint(err, `comments nest: the "(*" at `+inner.Position()+` opens another, and each needs its own "*)"`)
}

// hasText reads lines until there is a byte to scan, and reports whether there is.
func (s *Scanner) hasText() bool {
	for s.at == len(s.text) {
		line := s.reader.Next()
		if line == nil {
			return false
		}
		s.line, s.text, s.at = line, line.Text, 0
	}
	return true
}

// Classes of bytes.
const (
	letter     = 1 << iota // starts a name
	inWord                 // continues one
	mayBeBlank             // may start a blank or a comment
)

var class = func() (table [256]uint8) {
	for c := range table {
		switch {
		case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', c == '_':
			table[c] = letter | inWord
		case '0' <= c && c <= '9', c == '\'':
			table[c] = inWord
		case c == ' ', c == '\t', c == '(', c >= utf8.RuneSelf:
			table[c] = mayBeBlank
		}
	}
	return table
}()

func startsName(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(r)
}

// asciiLength measures a word up to its first character that is not ASCII.
func asciiLength(text string) int {
	n := 0
	for n < len(text) && class[text[n]]&inWord != 0 {
		n++
	}
	return n
}

// wordLength counts marks as part of a word: many scripts write vowels with them.
func wordLength(text string) int {
	n := asciiLength(text)
	for n < len(text) && text[n] >= utf8.RuneSelf {
		r, size := utf8.DecodeRuneInString(text[n:])
		if !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			break
		}
		n += size + asciiLength(text[n+size:])
	}
	return n
}
