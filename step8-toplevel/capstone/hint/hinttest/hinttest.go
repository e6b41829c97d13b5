// Package hinttest tests a stage's hints as a student meets them: by what is printed.
package hinttest

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/steptest"
)

// For returns the hint for a program that a step must refuse, or "".
func For(t testing.TB, step driver.Step, program string) string {
	t.Helper()
	got := steptest.Run(step, program)
	require.Equal(t, 1, got.Status, "%.200s", program)
	require.Regexp(t, `^.+\n  .*\n\s+\^\n(hint: .+\n)?$`, got.Stderr, "%.200s", program)
	_, said, _ := strings.Cut(got.Stderr, "^\nhint: ")
	return strings.TrimSuffix(said, "\n")
}

// Table checks that the hint for each program ends as its key says. The key "" is for no hint.
func Table(t *testing.T, step driver.Step, table map[string][]string) {
	t.Helper()
	for want, programs := range table {
		for _, program := range programs {
			if got := For(t, step, program); !strings.HasSuffix(got, want) || want == "" && got != "" {
				t.Errorf("%q: the hint is %q, not %q", program, got, want)
			}
		}
	}
}

// Deletions deletes each of some tokens, one at a time, from each of examples/*.let that compiles.
// Nine in ten errors must name the token and have a hint that restores the example. Each hint must get past its error.
// No example may draw a warning. Of the places where an example has a token, one is picked at random.
// Under the build tag "slow" all are, and again in a copy that has some of its lines joined.
func Deletions(t *testing.T, step driver.Step, tokens ...string) {
	files, _ := filepath.Glob("examples/*.let")
	random := rand.New(rand.NewPCG(1, 6))
	var refused, named, restored int
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		working := steptest.Run(step, string(data))
		assert.NotContains(t, working.Stderr, "warning:", file)
		if working.Status != 0 {
			continue
		}
		texts := []string{string(data)}
		if exhaustive {
			texts = append(texts, lineEnd.ReplaceAllStringFunc(texts[0], func(end string) string { return []string{end, " "}[random.IntN(2)] }))
		}
		for _, text := range texts {
			found, seen := find(step, text, tokens), map[string]bool{}
			for _, i := range random.Perm(len(found)) {
				token := found[i]
				if seen[token.Text()] && !exhaustive {
					continue
				}
				seen[token.Text()] = true
				broken := splice(text, token.Position(), len(token.Text()), " ")
				got := steptest.Run(step, broken)
				if got.Status == 0 {
					continue
				}
				refused++
				// A hint that names another token leads away from the error that names this one.
				message, _, _ := strings.Cut(got.Stderr, "\n")
				if _, said, ok := strings.Cut(got.Stderr, "^\nhint: "); ok {
					if mended := follow(t, step, broken, message, said); unspaced(mended) == unspaced(text) {
						restored++
					}
					message = said
				}
				if expected, _, _ := strings.Cut(message, "but found"); strings.Contains(expected, strconv.Quote(token.Text())) {
					named++
				} else {
					t.Logf("%s without the %q at %s:\n%s", file, token.Text(), token.Position(), got.Stderr)
				}
			}
		}
	}
	t.Logf("%d errors: %d name the token, and %d have a hint that restores the example", refused, named, restored)
	require.Positive(t, refused)
	assert.GreaterOrEqual(t, 10*named, 9*refused, "errors that name the token")
	assert.GreaterOrEqual(t, 10*restored, 9*refused, "hints that restore the example")
}

var (
	exhaustive bool // see slow.go

	lineEnd  = regexp.MustCompile(`\n *`)
	missing  = regexp.MustCompile(`^"(\S+)" is missing at (\d+:\d+)\n$`)
	position = regexp.MustCompile(`(\d+):(\d+)`)
)

// follow does as a hint says, checks that the error is gone, and returns the new program.
func follow(t *testing.T, step driver.Step, program, message, said string) string {
	advice := missing.FindStringSubmatch(said)
	if !assert.NotNil(t, advice, "a token is missing, but for %s the hint is %s", message, said) {
		return ""
	}
	program = splice(program, advice[2], 0, " "+advice[1]+" ")
	got := steptest.Run(step, program)
	if now, _, _ := strings.Cut(got.Stderr, "\n"); got.Status != 0 {
		// The caret of an unclosed bracket says nothing of how far the parser got.
		later := slices.Compare(place(now), place(advice[2])) > 0 || strings.Contains(now, "Unclosed")
		same := position.ReplaceAllString(now, "") == position.ReplaceAllString(message, "") && place(now)[0] == place(message)[0]
		assert.True(t, later && !same, "%s\nhint: %sleads to %s", message, said, now)
	}
	return program
}

func unspaced(text string) string { return strings.Join(strings.Fields(text), "") }

// find scans a text as the step does.
func find(step driver.Step, text string, tokens []string) (found []scan.Token) {
	var outline scan.Outline
	steptest.Run(driver.Step{Run: func(s *driver.Session) { s.Scanner.Outline = &outline; step.Run(s) }}, "0")
	s := scan.Text(text)
	for token := s.Next(outline.Lexicon); token.Text() != ""; token = s.Next(outline.Lexicon) {
		if slices.Contains(tokens, token.Text()) {
			found = append(found, token)
		}
	}
	return found
}

// place returns the first line and column in a text.
func place(text string) []int {
	match := position.FindStringSubmatch(text)
	line, _ := strconv.Atoi(match[1])
	column, _ := strconv.Atoi(match[2])
	return []int{line, column}
}

func splice(text, at string, remove int, insert string) string {
	lines, p := strings.Split(text, "\n"), place(at)
	line := []rune(lines[p[0]-1])
	lines[p[0]-1] = string(line[:p[1]-1]) + insert + string(line[p[1]-1+remove:])
	return strings.Join(lines, "\n")
}
