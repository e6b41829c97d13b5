package roster

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

// Survey is [Split] for what ought to be a class. It fails rather than guess whose a file is,
// and its remarks let the instructor check that nobody was missed.
func Survey(entries []upload.Entry, known Known) (submissions []*Submission, remarks []string, err error) {
	if IsOneCopy(entries) {
		return nil, nil, errors.New("this is one student's copy; grade it without -class")
	}
	entries = unwrap(entries)
	names, remarks, err := readCanvas(entries, known)
	if err != nil {
		return nil, nil, err
	}
	submissions, strays := names.split(entries)
	if submissions == nil {
		return nil, nil, errors.New("found no submissions: expected a download from Canvas, Moodle or Gradescope, or a folder or a zip for each student")
	}
	doubts, err := doubtCanvas(submissions, known)
	if err != nil {
		return nil, nil, err
	}
	remarks = append(remarks, doubts...)
	counts := map[string]int{}
	for _, s := range submissions {
		if counts[s.Layout]++; s.Students[0] == (Student{Layout: Gradescope}) {
			remarks = append(remarks, fmt.Sprintf("no %s says who is behind %s", gradescopeMetadata, s.Label))
		}
	}
	var layouts []string
	for _, layout := range slices.Sorted(maps.Keys(counts)) {
		layouts = append(layouts, fmt.Sprintf("%s %d", layout, counts[layout]))
	}
	for _, stray := range strays {
		remarks = append(remarks, stray+" is nobody's, and was not graded")
	}
	return submissions, slices.Insert(remarks, 0, "submissions by layout: "+strings.Join(layouts, ", ")), nil
}
