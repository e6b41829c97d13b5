package progress

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// failuresOf puts the shortest program first, and last, in the tests' order, the failures that show none.
func failuresOf(r trial.Result) []trial.Failure {
	all := r.Failures()
	for i, f := range all {
		text := strings.Trim(f.Output, "\n")
		if strings.HasPrefix(text, "# ") { // the compiler's heading, which is an import path
			_, text, _ = strings.Cut(text, "\n")
			text = "It does not compile:\n" + text
		} else if !strings.Contains(text, strings.TrimSuffix(f.Reason, "...")) {
			text = strings.TrimRight("    "+f.Reason+"\n"+text, "\n")
		}
		all[i].Output = text
	}
	rank := func(f trial.Failure) int { return cmp.Or(len(programIn(f.Output)), math.MaxInt) }
	slices.SortStableFunc(all, func(a, b trial.Failure) int { return cmp.Compare(rank(a), rank(b)) })
	return all
}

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
	return failuresOf(r)[0].Reason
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
		names, text := strings.Join(f.Tests, ", "), fold(f.Output)
		room := height - len(lines) - 1
		if whole = whole && (i == 0 || len(text) <= room-len(all[i+1:])); whole {
			lines = append(lines, b.Screen.Paint(display.Red, b.clip(names)))
			lines = append(lines, cut(text, room-min(1, len(all[i+1:])))...)
		} else if room == 0 && i+1 < len(all) {
			return append(lines, b.clip("... and more: go test -v ./"+r.Dir))
		} else {
			lines = append(lines, b.clip(names+": "+f.Reason))
		}
	}
	return lines
}

func (b *Board) clip(text string) string {
	return display.Clip(display.Cell(text), cmp.Or(b.Screen.Width, 200))
}

// cut leaves out the middle of too many lines. It keeps more of the end, where a check speaks after a student's own prints.
func cut(lines []string, height int) []string {
	if height = max(height, 3); len(lines) <= height {
		return lines
	}
	head := height / 3
	return slices.Concat(lines[:head], []string{"    ..."}, lines[len(lines)-(height-head-1):])
}
