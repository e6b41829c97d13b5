package terminal

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A glass is as much of a terminal as a screen uses.
type glass struct {
	width, height int
	rows          [][]string // from the first ever; the second cell of a wide character is ""
	x, y          int        // x is width after the last column is written
}

var (
	code      = regexp.MustCompile(`\x1b\[(\d*)([ACJ])|(?s).`)
	cellsOf   = map[string]int{"合": 2, "😀": 2, "\u0301": 0}
	alphabet  = []rune("ab +合😀\u0301é")
	blankCell = []string{" "}
)

func (g *glass) write(out string) {
	for _, match := range code.FindAllStringSubmatch(out, -1) {
		n, _ := strconv.Atoi(match[1])
		switch c := match[0]; {
		case c == "\r":
			g.x = 0
		case match[2] == "A":
			g.y = max(g.y-n, len(g.rows)-g.height, 0)
		case match[2] == "C":
			g.x = min(g.x+n, g.width-1)
		case match[2] == "J":
			for y, x := g.y, g.x; y < len(g.rows); y, x = y+1, 0 {
				copy(g.rows[y][x:], slices.Repeat(blankCell, g.width))
			}
		default:
			g.put(c)
		}
	}
}

func (g *glass) put(c string) {
	cells, special := cellsOf[c]
	if !special {
		cells = 1
	}
	if g.x+cells > g.width {
		g.x, g.y = 0, g.y+1
	}
	if g.y == len(g.rows) {
		g.rows = append(g.rows, slices.Repeat(blankCell, g.width))
	}
	if cells == 0 {
		g.rows[g.y][g.x-1] += c
	}
	g.x += copy(g.rows[g.y][g.x:], []string{c, ""}[:cells])
}

func (g *glass) row(y int) string {
	if y < 0 || y >= len(g.rows) {
		return ""
	}
	return strings.TrimRight(strings.Join(g.rows[y], ""), " ")
}

// After any edit, the rows in sight must be those that the whole line would fill on an endless terminal.
func TestTheScreenShowsWhatWillRun(t *testing.T) {
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 0))
		s := screen{width: 4 + r.IntN(8), height: 2 + r.IntN(6), dumb: seed%3 == 0}
		g, l := glass{width: s.width, height: s.height}, line{history: []string{strings.Repeat("合x", 20), "y"}}
		for range 80 {
			text := append([]rune("> "), l.text...)
			out := s.show(text, 2+l.cursor)
			require.False(t, s.dumb && strings.Contains(out, "\x1b"), "seed %d", seed)
			g.write(out)

			whole, cursor := glass{width: s.width}, glass{width: s.width}
			whole.write(string(text))
			next := string(append(text, ' ')[2+l.cursor])
			cursor.write(string(text[:2+l.cursor]) + next)
			require.Equal(t, cursor.x-max(1, cellsOf[next]), g.x, "seed %d", seed)
			first := max(0, len(g.rows)-g.height, g.y-cursor.y)
			if s.dumb {
				first = g.y
			}
			for y := first; y < len(g.rows); y++ {
				require.Equal(t, whole.row(cursor.y+y-g.y), g.row(y), "seed %d", seed)
			}
			if !s.dumb && len(whole.rows) < s.height {
				require.LessOrEqual(t, len(whole.rows), len(g.rows)-first, "seed %d: all of a line that fits", seed)
			}

			if r.IntN(2) == 0 {
				l.edit(left - key(r.IntN(int(left-transpose)+1)))
				continue
			}
			typed := []rune{'x'}
			for range r.IntN(6) {
				typed = append(typed, alphabet[r.IntN(len(alphabet))])
			}
			l.insert(typed)
		}
	}
}

func TestResizeErasesTheLineAsItIsNowWrapped(t *testing.T) {
	text := []rune("> " + strings.Repeat("1+", 11) + "1")
	for _, widths := range [][2]int{{40, 10}, {10, 40}, {12, 7}, {40, 25}, {12, 5}} {
		s := screen{width: widths[0], height: 9}
		s.show(text, len(text))
		g, want := glass{width: widths[1], height: 9}, glass{width: widths[1]}
		for _, g := range []*glass{&g, &want} {
			g.write(strings.Repeat("#", g.width) + string(text))
		}
		g.write(s.resize(widths[1], 9) + s.show(text[:5], 5))
		require.Equal(t, want.row(0), g.row(0), "earlier output stays")
		require.Equal(t, []string{"> 1+1", "", ""}, []string{g.row(1), g.row(2), g.row(3)})
	}
}

func TestHiddenCharactersShow(t *testing.T) {
	s := screen{width: 80, height: 24}
	require.Equal(t, "a\ufffdb\ufffd", s.show([]rune("a\u202eb\u200b"), 4))
}
