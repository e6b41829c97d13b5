package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// A record is a row that is not empty.
type record struct {
	line  int
	cells []string
}

func (r record) cell(i int) string { return strings.TrimSpace(r.cells[i]) }

// column finds a cell of a header, whatever its case. It is -1 if there is none.
func (r record) column(title string) int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return strings.EqualFold(strings.Join(strings.Fields(cell), " "), title) })
}

// under is the cell below a title, in one line. It is "" if the header has no such title.
func (r record) under(header record, title string) string {
	if i := header.column(title); i >= 0 {
		return strings.Join(strings.Fields(r.cells[i]), " ")
	}
	return ""
}

func (r record) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", r.line, fmt.Sprintf(format, args...))
}

// readTable reads a CSV file as any spreadsheet saves it. The separator is that by which startsTable
// finds a header, and lines above the header are left out. All the rows are as wide as the header.
// There are none if no header is found. Guessed says that the file is not Unicode, and was taken for Windows-1252.
func readTable(name string, startsTable func([]record) bool) (rows []record, guessed bool, err error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, false, errors.Unwrap(err) // the caller names the file
	}
	text, guessed, err := decode(data)
	if err != nil {
		return nil, false, err
	}
	for _, separator := range ",;\t" {
		rows, err := split(text, separator)
		for ; len(rows) > 0; rows = rows[1:] {
			if startsTable(rows) {
				return rows, guessed, errors.Join(err, square(rows))
			}
		}
	}
	return nil, false, nil
}

const saveAs = `save it as "CSV UTF-8"`

var (
	// garbled matches what Windows-1252 makes of a word in another code page: no ASCII, or a sign or a capital among letters.
	garbled = regexp.MustCompile(`[^\x00-\x7f]{4}|\pL[£¥¬³¹¼¾‡†ˆƒ\x{fffd}]|[£¥¯¹¼¾‡ˆƒ\x{fffd}]\pL|\pL[ŠŽŒŸ]\p{Ll}|\p{Ll}[ŠŽŒŸÀ-ÖØ-Þ]`)
	// doubtful matches a word that a Central European or a Mac's code page may have meant otherwise.
	doubtful = regexp.MustCompile(`\pL*[^\x00-\x7fäöüÄÖÜßáéíóúâîôçë]\pL*`)
)

func decode(data []byte) (text string, guessed bool, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("this is a workbook or a zip, and no CSV file; " + saveAs)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
	case !utf8.Valid(data):
		guessed = true
		if data, _ = charmap.Windows1252.NewDecoder().Bytes(data); garbled.Match(data) {
			err = errors.New("its text is neither UTF-8 nor Windows-1252; " + saveAs)
		}
	}
	if err == nil && bytes.IndexByte(data, 0) >= 0 {
		err = errors.New("its text is in an unknown encoding; " + saveAs)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(string(data)), guessed, err
}

// ownUp has a remark if guessing the code page may have misspelt a word.
func ownUp(rows []record, guessed bool) []string {
	for _, r := range rows {
		if word := doubtful.FindString(strings.Join(r.cells, " ")); guessed && word != "" {
			return []string{fmt.Sprintf("read as Windows-1252, so line %d has %q; if that is misspelt, %s", r.line, word, saveAs)}
		}
	}
	return nil
}

// split returns the rows up to the first that is malformed.
func split(text string, separator rune) (rows []record, err error) {
	in := csv.NewReader(strings.NewReader(text))
	in.Comma, in.FieldsPerRecord, in.TrimLeadingSpace = separator, -1, separator != '\t'
	for {
		cells, err := in.Read()
		if err == io.EOF {
			return rows, nil
		}
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return rows, fmt.Errorf("line %d: a quotation mark is out of place, or is not closed", fault.StartLine)
		}
		if !isBlank(cells...) {
			line, _ := in.FieldPos(0)
			rows = append(rows, record{line, cells})
		}
	}
}

func isBlank(cells ...string) bool { return strings.TrimSpace(strings.Join(cells, "")) == "" }

// square drops the empty columns at either side, and fills up the rows that end early.
func square(rows []record) error {
	header := rows[0].cells
	first, end := slices.IndexFunc(header, func(cell string) bool { return !isBlank(cell) }), len(header)
	for isBlank(header[end-1]) {
		end--
	}
	for i, r := range rows {
		cells := slices.Concat(r.cells, make([]string, max(0, end-len(r.cells))))
		if !isBlank(cells[:first]...) || !isBlank(cells[end:]...) {
			return r.errorf("there are more cells than the header has. Put quotation marks around a cell that has a comma or a semicolon")
		}
		rows[i].cells = cells[first:end]
	}
	return nil
}

var (
	plainNumber = regexp.MustCompile(`^[+-]?(\d+([.,]\d*)?|[.,]\d+)$`)
	thousands   = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped     = regexp.MustCompile(`^([+-]?[1-9]\d{0,2})(?:,(\d{3}\.\d+)|\.(\d{3},\d+))$`)
	spelling    = strings.NewReplacer("−", "-", "–", "-", " ", "", "\u00a0", "", "\u202f", "")
)

// parseNumber takes a decimal point or a decimal comma.
func parseNumber(cell string) (float64, error) {
	text := grouped.ReplaceAllString(spelling.Replace(strings.TrimPrefix(cell, "'")), "$1$2$3")
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil || !plainNumber.MatchString(text):
		return 0, fmt.Errorf("%q is not a number such as 7 or -1.5", cell)
	case thousands.MatchString(text):
		return 0, fmt.Errorf("%q may have decimals or thousands; write it with at most two decimals", cell)
	}
	return number, nil
}

// withPoint respells a number as both platforms read it in every language, and leaves other text alone.
func withPoint(cell string) string {
	if number, err := parseNumber(cell); err == nil {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	if thousands.MatchString(cell) { // Moodle groups no digits, and Canvas writes two decimals
		return strings.Replace(cell, ",", ".", 1)
	}
	return cell
}

var asNumber = regexp.MustCompile(`(?i)^\d+([.,]\d+)+(E\+\d+)?$|^\dE\+\d+$`)

// IDFault explains an ID that is nobody's, if a spreadsheet is to blame.
func IDFault(id string) string {
	if asNumber.MatchString(id) {
		return ": a spreadsheet has rewritten it as a number, so format the column as text"
	}
	return ""
}
