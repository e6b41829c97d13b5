package changes

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/student/outline"
)

var (
	loading sync.Once
	course  *catalog.Course
	stages  = map[string]*outline.Stage{} // by name
)

// diff takes a pair such as "2 3".
func diff(t *testing.T, pair string) *Diff {
	loading.Do(func() {
		var err error
		course, err = catalog.Find(".")
		require.NoError(t, err)
		all, err := outline.Load(t.Context(), course, course.Steps...)
		require.NoError(t, err)
		for _, s := range all {
			stages[s.Name()] = s
		}
	})
	a, b, _ := strings.Cut(pair, " ")
	require.NotNil(t, stages[a])
	return between(course, stages[a], stages[b])
}

func requireFits(t *testing.T, lines []string, width int, pair string) {
	for _, line := range lines {
		require.LessOrEqual(t, display.Width(line), width, "%s: %s", pair, line)
	}
}

// part returns the section of a summary that has a title, in one line.
func part(t *testing.T, pair, title string) string {
	_, rest, found := strings.Cut(strings.Join(diff(t, pair).Summary(display.Screen{}), "\n"), "\n"+title)
	require.True(t, found, "%s has no %s", pair, title)
	section, _, _ := strings.Cut(rest, "\n\n")
	return strings.Join(strings.Fields(section), " ")
}

func TestSummaries(t *testing.T) {
	for _, c := range [][3]string{
		{"2 3", "Adds", `\bHandle\b`},
		{"2 3", "Redefines", `env\.\w+ -> eff\.\w+ .*\bLet\b`},
		{"2 3", "No longer has", `^packages env$`},
		{"2 3", "Timing", `1\+2 \| \| => 3`},
		{"3 4", "Adds", `"let" "fun".*LetFun\(.*\bParameters\b`},
		{"3 4", "Redefines", `^productions .*"let"$`},
		{"3 4", "No longer has", `^: nothing$`},
		{"3 4", "Inherits", `\bLet\b`},
		{"4 3", "Adds", `^: nothing$`},
		{"4 7", "Adds", `\bAllocate\b`},
		{"4 7", "Redefines", `eff\.\w+ -> alloc\.\w+ [^>]*\bLet\b.* arith\.\w+ -> codegen\.\w+ Int, Add`},
		{"4 7", "No longer has", `"let" "fun".*LetFun\(`},
		{"4 8", "No longer has", `LetFun\(`},
		{"7 8", "Timing", `Unbound variable c .*\(not read\)`},
		{"8 capstone", "Adds", `"if" e "then".*"\*"`},
		{"capstone imperative", "Adds", `"while".*While\(`},
		{"imperative functional", "Adds", `questions check.Use, check.typeName, compile\.\w+ code`},
		{"capstone imperative", "Redefines", `hooks .* AddDecider`},
		{"functional collector", "Adds", `collector\.let, .*stress\.let`},
		{"7 7", "Redefines", `^: nothing$`},
	} {
		require.Regexp(t, c[2], part(t, c[0], c[1]), "%s: %s", c[0], c[1])
	}
}

var (
	paint = regexp.MustCompile("\x1b\\[[0-9;]*m")
	blank = strings.NewReplacer(" ", "", "\t", "", "\n", "", "/", "")
)

func TestCodeHasAllThatIsAdded(t *testing.T) {
	for _, pair := range []string{"2 3", "3 4", "4 7", "7 8", "8 capstone", "capstone imperative", "capstone 2", "functional collector"} {
		d := diff(t, pair)
		narrow := d.Code(display.Screen{Width: 70, Colour: true})
		requireFits(t, narrow, 70, pair)
		text := blank.Replace(paint.ReplaceAllString(strings.Join(narrow, ""), ""))
		for _, piece := range d.b.Code {
			if !slices.Contains(d.a.Code, piece) && piece.Name() != "main.main" && strings.HasPrefix(piece.File, d.b.Dir) && !d.b.Spare[piece] {
				require.True(t, strings.Contains(text, blank.Replace(piece.Text)), "%s lacks %s", pair, piece.Name())
			}
		}
	}
}

func TestARedefinitionStandsBesideWhatItReplaces(t *testing.T) {
	lines := diff(t, "3 7").Code(display.Screen{Width: 100})
	requireFits(t, lines, 100, "3 7")
	require.Regexp(t, `\nfunc \(.*\) Let\(.*\| func \(.*\) Let\(`, strings.Join(lines, "\n"))
	require.NotRegexp(t, "\x1b|\\) Let\\(", strings.Join(diff(t, "3 4").Code(display.Screen{}), "\n"), "step 4 inherits Let")
}
