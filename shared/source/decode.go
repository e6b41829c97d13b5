package source

import (
	"bufio"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// Decode splits a file into lines of UTF-8, whatever its line ends and its
// byte-order mark. It never waits for input beyond the end of the line it
// returns, and cuts short a line that has outgrown [MaxSize].
func Decode(r io.Reader) Lines {
	return (&decoder{raw: r}).readLine
}

type decoder struct {
	raw     io.Reader
	text    io.Reader // raw as UTF-8, once the encoding is known
	buffer  []byte
	rest    string // read but not returned, with every line end turned into "\n"
	afterCR bool   // the last byte read was "\r", so a "\n" now is not a new line
	err     error
}

func (d *decoder) readLine() (string, error) {
	var pieces []string
	for size := 0; size <= MaxSize; d.fill() {
		if i := strings.IndexByte(d.rest, '\n'); i >= 0 {
			line := d.rest[:i+1]
			d.rest = d.rest[i+1:]
			if pieces == nil {
				return line, nil
			}
			return strings.Join(append(pieces, line), ""), nil
		}
		pieces, size, d.rest = append(pieces, d.rest), size+len(d.rest), ""
		if d.err == io.EOF && size > 0 {
			break
		}
		if d.err != nil {
			return "", d.err
		}
	}
	return strings.Join(pieces, ""), nil
}

// fill takes whatever input is ready, or waits for some.
func (d *decoder) fill() {
	if d.text == nil {
		d.text, d.buffer = asUTF8(d.raw), make([]byte, 32<<10)
	}
	var n int
	if n, d.err = d.text.Read(d.buffer); n == 0 {
		return
	}
	d.rest = string(d.buffer[:n])
	if d.afterCR {
		d.rest = strings.TrimPrefix(d.rest, "\n")
	}
	d.afterCR = d.buffer[n-1] == '\r'
	d.rest = strings.ReplaceAll(strings.ReplaceAll(d.rest, "\r\n", "\n"), "\r", "\n")
}

// asUTF8 obeys a byte-order mark. Without one the bytes pass unchanged, so
// that a legacy code page is harmless inside a comment.
func asUTF8(raw io.Reader) io.Reader {
	r := bufio.NewReaderSize(&sticky{Reader: raw}, 16)
	switch {
	case startsWith(r, "\xef\xbb\xbf"):
		r.Discard(3)
	case startsWith(r, "\xff\xfe"), startsWith(r, "\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(r)
	}
	return r
}

// startsWith waits for another byte only while the mark still matches:
// a first line shorter than the mark must not be held up.
func startsWith(r *bufio.Reader, mark string) bool {
	for n := 1; n <= len(mark); n++ {
		if head, _ := r.Peek(n); string(head) != mark[:n] {
			return false
		}
	}
	return true
}

// A sticky reader repeats its first error. Peek forgets the one it meets, and
// a terminal reports the end of input only once.
type sticky struct {
	io.Reader
	err error
}

func (s *sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(p)
	}
	return n, s.err
}
