package model

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Agreeing with the model shows little unless its programs get into every corner.
func TestProgramsAreVaried(t *testing.T) {
	const n = 600
	forms := map[string]*regexp.Regexp{
		"has a group of functions":   regexp.MustCompile(`\nand [fghx]\(`),
		"has a group of types":       regexp.MustCompile(` and t\d+ =`),
		"calls the result of a call": regexp.MustCompile(`\)\(`),
		"has an arm for the rest":    regexp.MustCompile(`\| _ =>`),
		"hides a constructor":        regexp.MustCompile(`(?s)\| A.*let A =`),
		"assigns a new object":       regexp.MustCompile(`\w := (\[|fn|[A-D]\()`),
	}
	seen := map[string]int{}
	for p := range Programs(1, n) {
		cause, _, _ := strings.Cut(p.Trap, " (")
		seen[cause]++
		for event := range p.seen {
			seen[event]++
		}
		for form, text := range forms {
			if text.MatchString(p.Text) {
				seen[form]++
			}
		}
	}
	t.Log(seen)
	assert.Greater(t, seen[""], n*2/3, "most programs should run to their end")
	for form := range forms {
		assert.Greater(t, seen[form], n/50, form)
	}
	for _, event := range []string{
		"reads a variable whose let has ended", "assigns a var whose let has ended",
		"reads a variable of an earlier turn", "passes more than 8 arguments",
	} {
		assert.Greater(t, seen[event], n/40, event)
	}
	for _, cause := range []string{
		"array index out of bounds", "string index out of bounds", "substring out of bounds",
		"negative array length", "integer divide by zero", "read found no integer",
	} {
		assert.Positive(t, seen[cause], cause)
	}
}

func TestASeedGivesTheSamePrograms(t *testing.T) {
	assert.Equal(t, slices.Collect(Programs(7, 20)), slices.Collect(Programs(7, 20)))
	assert.NotEqual(t, slices.Collect(Programs(7, 20)), slices.Collect(Programs(8, 20)))
}
