package progress

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/screen"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// A failure is what some tests said. Those that said the same are named together.
type failure struct {
	tests        []string
	reason, text string
}

// failuresOf puts the shortest program first, and last, in the tests' order, the failures that show none.
func failuresOf(r trial.Result) (all []failure) {
	for _, t := range r.Tests {
		v := r.Verdicts[t.Name]
		if v.Passed {
			continue
		}
		text := strings.Trim(v.Output, "\n")
		if strings.HasPrefix(text, "# ") { // the compiler's heading, which is an import path
			_, text, _ = strings.Cut(text, "\n")
			text = "It does not compile:\n" + text
		} else if !strings.Contains(text, strings.TrimSuffix(v.Reason, "...")) {
			text = strings.TrimRight("    "+v.Reason+"\n"+text, "\n")
		}
		if i := slices.IndexFunc(all, func(f failure) bool { return f.text == text }); i >= 0 {
			all[i].tests = append(all[i].tests, t.Name)
		} else {
			all = append(all, failure{[]string{t.Name}, v.Reason, text})
		}
	}
	slices.SortStableFunc(all, func(a, b failure) int { return cmp.Compare(a.rank(), b.rank()) })
	return all
}

func (f failure) rank() int { return cmp.Or(len(programIn(f.text)), math.MaxInt) }

var (
	shownProgram = regexp.MustCompile(`(?m)^ *program:\n((?: *[|:] .*\n)+)`) // by package exercise
	margin       = regexp.MustCompile(`(?m)^ *[|:] `)
)

// programIn returns the first program that a text shows, if any.
func programIn(text string) string {
	match := shownProgram.FindStringSubmatch(text + "\n")
	if match == nil {
		return ""
	}
	return strings.TrimSuffix(margin.ReplaceAllString(match[1], ""), "\n")
}

// objections are the reasons that come from no test, such as what grading would refuse.
func objections(r trial.Result) []string {
	return slices.DeleteFunc(r.Reasons(), func(reason string) bool {
		return slices.ContainsFunc(r.Tests, func(t catalog.Test) bool { return r.Verdicts[t.Name].Reason == reason })
	})
}

func firstReason(r trial.Result) string {
	if reasons := objections(r); len(reasons) > 0 {
		return reasons[0]
	}
	return failuresOf(r)[0].reason
}

// failures tells in at most height lines why an exercise is unsolved: the first failures in full, and the others in a line each.
func (b *Board) failures(r trial.Result, height int) (lines []string) {
	fold := func(text string) []string { return b.Screen.Fold(display.Escape(text)) }
	all := failuresOf(r)
	for _, reason := range objections(r) {
		lines = append(lines, fold(reason)...)
	}
	if all == nil {
		return cut(lines, height)
	}
	lines = cut(lines, height/3)
	whole := true
	for i, f := range all {
		names, text := strings.Join(f.tests, ", "), fold(f.text)
		room := height - len(lines) - 1
		if whole = whole && (i == 0 || len(text) <= room-len(all[i+1:])); whole {
			lines = append(lines, b.Screen.Paint(screen.Red, b.clip(names)))
			lines = append(lines, cut(text, room-min(1, len(all[i+1:])))...)
		} else if room == 0 && i+1 < len(all) {
			return append(lines, b.clip("... and more: go test -v ./"+r.Dir))
		} else {
			lines = append(lines, b.clip(names+": "+f.reason))
		}
	}
	return lines
}

func (b *Board) clip(text string) string {
	return screen.Clip(display.Cell(text), cmp.Or(b.Screen.Width, 200))
}

// cut leaves out the middle of too many lines. It keeps more of the end, where a check speaks after a student's own prints.
func cut(lines []string, height int) []string {
	if height = max(height, 3); len(lines) <= height {
		return lines
	}
	head := height / 3
	return slices.Concat(lines[:head], []string{"    ..."}, lines[len(lines)-(height-head-1):])
}
