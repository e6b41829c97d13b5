package terminal

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

// edited obeys what a terminal sends, and returns the last line with | at the cursor.
func edited(in io.Reader) string {
	var l line
	for d := (decoder{in: bufio.NewReader(in)}); ; {
		switch k, err := d.next(); {
		case err != nil:
			return string(l.text[:l.cursor]) + "|" + string(l.text[l.cursor:])
		case k >= 0:
			l.insert([]rune{rune(k)})
		case k == enter:
			l.remember(string(l.text))
			l.reset()
		case k == interrupt:
			l.reset()
		default:
			l.edit(k)
		}
	}
}

// spelled turns ^A into Ctrl-A, and so ^[ into Escape.
func spelled(keys string) string {
	parts := strings.Split(keys, "^")
	for i, part := range parts[1:] {
		parts[i+1] = string(rune(part[0]^0x40)) + part[1:]
	}
	return strings.Join(parts, "")
}

func check(t *testing.T, keys, want string) {
	t.Helper()
	require.Equal(t, want, edited(strings.NewReader(spelled(keys))), keys)
	require.Equal(t, want, edited(iotest.OneByteReader(strings.NewReader(spelled(keys)))), "%s, a byte at a time", keys)
}

func TestEverySpellingOfAKey(t *testing.T) {
	for want, spellings := range map[string]string{
		"|one two+six": "^A ^[[H ^[OH ^[[1~ ^[[7~ ^[[1;5H",
		"one two+six|": "^E ^[[F ^[OF ^[[4~ ^[[8~ ^[[1;5F",
		"one |two+six": "^B ^[[D ^[OD ^[[1;2D ^[[1;5D ^[[1;3D ^[b ^[Od ^[^[[D",
		"one tw|o+six": "^F ^[[C ^[OC ^[[1;2C",
		"one two|+six": "^[[1;5C ^[[1;3C ^[f ^[Oc ^[^[[C",
		"one |wo+six":  "^H ^? ^W ^[^? ^[^H",
		"one t|o+six":  "^D ^[[3~ ^[^[[3~",
		"one t|+six":   "^[d ^[[3;5~",
		"one t|":       "^K",
		"|wo+six":      "^U",
		"one wt|o+six": "^T",
		"earlier|":     "^P ^[[A ^[OA",
		"one t|wo+six": "^N ^[[B ^[OB ^G ^@ ^[x ^[é ^[OP ^[[15~ ^[[2~ ^[[5;2~ ^[[[A ^[[Z ^[[2$ ^[[I ^[[<0;3;4M ^[[?1;2c",
	} {
		for key := range strings.FieldsSeq(spellings) {
			check(t, "earlier^Mone two+six^B^B^B^B^B^B"+key, want)
		}
	}
}

func TestEditing(t *testing.T) {
	for keys, want := range map[string]string{
		"2 + 3^[[1~10 * ^[[4~":     "10 * 2 + 3|",
		"f(a_1, b)^[b^[b":          "f(|a_1, b)",
		"a  f(x) ^W":               "a  |",
		"a f(x) ^[^?":              "a f(|",
		"a b^W^A^Y^K^K^A^Y":        "a |b",
		"ab^T":                     "ba|",
		"^T^H^W^Y^[d^[b^[f^B^F^P":  "|",
		"合計^H":                     "合|",
		"cafe\u0301^H":             "caf|",
		"e\u0301x^A^D":             "|x",
		"xe\u0301^T":               "e\u0301x|",
		"1^M^M  ^M^P":              "1|",
		"1^M2^M2^M^P^P":            "1|",
		"1^M2^M^P^P^P^N":           "2|",
		"1^Mdraft^P^N":             "draft|",
		"1^M^P0^C^P":               "1|",
		"1^M^J^P":                  "1|",
		"1^[^C2":                   "2|",
		"1^[[^C2":                  "2|",
		"a^Ib\xff\u0085":           "a b??|",
		"^[[200~a^Ib^H^Z^[[201~^B": "a b?|?",
		"^[[200~^[[31ma^[b^[[D":    "ab|",
		"^[[200~a^Cbc^B":           "b|c",
	} {
		check(t, keys, want)
	}
}

func TestEscapeAloneIsNotAlt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, keys := io.Pipe()
		go func() {
			io.WriteString(keys, "a\x1b")
			time.Sleep(2 * escapeGap)
			io.WriteString(keys, "b")
			keys.Close()
		}()
		require.Equal(t, "ab|", edited(in))
	})
}

func TestHistoryForgetsTheOldest(t *testing.T) {
	check(t, "first^M"+strings.Repeat("a^Mb^M", historySize/2)+strings.Repeat("^P", 2*historySize), "a|")
}
