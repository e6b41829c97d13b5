package roster

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

// A canvasName is one way to read a name that Canvas's lib/content_zipper.rb could have made:
// NAME_[LATE_]USERID_FILEID_FILE, or _text.html or _link.html after the user.
// With anonymous grading there is no name, and the user is anon_ID.
type canvasName struct {
	label, name, user string
	late              bool
	fileID, own       string
	second            bool // the name ends in a number
}

const canvasFile = `(?:(0|[1-9]\d*)_(.+)|((?:text|link)\.html))$`

var (
	canvasNamed     = regexp.MustCompile(`(?s)^((.*?)_(LATE_)?(0|[1-9]\d*))_` + canvasFile)
	canvasAnonymous = regexp.MustCompile(`(?s)^(()(LATE_)?(anon_[A-Za-z0-9]+))_` + canvasFile)
	canvasOwn       = regexp.MustCompile(`(?s)^` + canvasFile)
)

// canvasReadings lists the ways to read a name. Canvas joins up a number in the middle of a NAME, but not one
// at its end. So there are two for team_1_4100_880001_a.go, as for doeada_11_901_2026_a.go, and never more.
func canvasReadings(top string) []canvasName {
	m := canvasAnonymous.FindStringSubmatch(top)
	anonymous := m != nil
	if !anonymous {
		m = canvasNamed.FindStringSubmatch(top)
	}
	if m == nil || strings.Contains(m[2], moodleMark) || strings.HasPrefix("_"+m[6], moodleMark) {
		return nil
	}
	first := canvasName{m[1], m[2], m[4], m[3] != "", m[5], m[6] + m[7], false}
	if m = canvasOwn.FindStringSubmatch(m[6]); m == nil || first.late || anonymous {
		return []canvasName{first}
	}
	return []canvasName{first, {first.label + "_" + first.fileID, first.label, first.fileID, false, m[1], m[2] + m[3], true}}
}

// A reader reads a download's names. It keeps what is settled about Canvas's, which tells about the others.
type reader struct {
	Known
	settled     map[string]canvasName
	names       map[string]string // by user
	uses        map[string]int    // of each number that may be a file's ID
	least, most float64           // the settled files' IDs
}

// readCanvas decides how to read each of a download's names that has two readings.
func readCanvas(entries []upload.Entry, known Known) (c *reader, remarks []string, err error) {
	c = &reader{Known: known, settled: map[string]canvasName{}, names: map[string]string{}, uses: map[string]int{}}
	open := map[string][]canvasName{}
	for _, e := range entries {
		top, _, inFolder := strings.Cut(e.Path, "/")
		if known.Layout == "folders" || (inFolder || e.IsDir) && !upload.IsArchive(top) || open[top] != nil {
			continue
		}
		for _, r := range canvasReadings(top) {
			open[top] = append(open[top], r)
			c.uses[r.fileID]++
		}
	}
	// Each kind of evidence is for a reading, or not. The strongest comes first.
	evidence := []func(canvasName) bool{
		func(r canvasName) bool { return c.names[r.user] == r.name },
		func(r canvasName) bool { return cmp.Or(c.names[r.user], r.name) == r.name }, // nobody has two names
		c.isEnrolledAs,
		func(r canvasName) bool { return c.Users[r.user] != "" },
		func(r canvasName) bool { return r.fileID == "" || c.uses[r.fileID] == 1 }, // no two files have one ID
		func(r canvasName) bool { return c.Layout != "" && r.second == (c.Layout == "canvas-groups") },
		c.isRecent,
	}
	tops := slices.Sorted(maps.Keys(open))
	for _, top := range tops {
		if len(open[top]) == 1 {
			c.settle(top, open[top][0])
		}
	}
	for i, isFor := range evidence {
		for _, top := range tops {
			if _, done := c.settled[top]; done || isFor(open[top][0]) == isFor(open[top][1]) {
				continue
			}
			r := open[top][slices.IndexFunc(open[top], isFor)]
			if c.settle(top, r); i == len(evidence)-1 {
				remarks = append(remarks, fmt.Sprintf("took %s for user %s's, since only then is its file's number like the others'", top, r.user))
			}
		}
	}
	for _, top := range tops {
		if _, done := c.settled[top]; !done {
			a, b := open[top][0], open[top][1]
			return c, remarks, fmt.Errorf("%s may be from %s (user %s) or from %s (user %s). Give -sheet, which lists the users; "+
				"or -layout canvas for the first, -layout canvas-groups for the second, or -layout folders if this is not from Canvas", top, a.name, a.user, b.name, b.user)
		}
	}
	return c, remarks, nil
}

func (c *reader) settle(top string, r canvasName) {
	c.settled[top], c.names[r.user] = r, r.name
	if id, err := strconv.ParseFloat(r.fileID, 64); err == nil {
		if c.most = max(c.most, id); c.least == 0 || id < c.least {
			c.least = id
		}
	}
}

// isRecent compares a file's ID with the others'. Canvas counts them up, and one assignment's come within weeks.
func (c *reader) isRecent(r canvasName) bool {
	id, _ := strconv.ParseFloat(r.fileID, 64)
	return c.most > 0 && (r.fileID == "" || c.least/2 <= id && id <= c.most*2)
}

var notWord = regexp.MustCompile(`[^\pL\pM\pN_]+`)

func (k Known) isEnrolledAs(r canvasName) bool {
	return r.name != "" && strings.EqualFold(notWord.ReplaceAllString(k.Users[r.user], ""), r.name)
}

// doubtCanvas looks for signs that the names are not Canvas's at all, but the students' own, as hw_1_20260001_a.zip is.
func doubtCanvas(submissions []*Submission, known Known) (remarks []string, err error) {
	const advice = ". If each archive is one student's, give -layout folders; if this is from Canvas, -layout canvas"
	labels, names := map[string]string{}, map[string]bool{}
	var crowded []string
	archives := 0
	for _, s := range submissions {
		student := s.Students[0]
		if s.Layout != Canvas || known.Layout != "" {
			continue
		}
		if other := labels[student.ID]; other != "" {
			return nil, fmt.Errorf("%s and %s look like Canvas's names, but have one ID%s", other, s.Label, advice)
		}
		labels[student.ID], names[student.Name] = s.Label, true
		if student.Name == "" || known.isEnrolledAs(canvasName{name: student.Name, user: student.ID}) {
			continue
		}
		own := map[string]bool{}
		for _, e := range s.Entries {
			if top, _, _ := strings.Cut(e.Path, "/"); upload.IsArchive(top) {
				own[top] = true
			}
		}
		if archives += len(own); len(own) > 1 {
			crowded = append(crowded, fmt.Sprintf("the %d archives %s_*", len(own), s.Label))
			remarks = append(remarks, "took "+crowded[len(crowded)-1]+" for one student's")
		}
	}
	switch {
	case crowded != nil && (len(names) == 1 || 2*len(crowded) > len(labels)):
		return nil, fmt.Errorf("%s may be one student's, as Canvas names them, or several students'%s", crowded[0], advice)
	case len(names) == 1 && archives > 2:
		return nil, fmt.Errorf("read as Canvas's, these names say that every student is called %s%s", slices.Collect(maps.Keys(names))[0], advice)
	}
	return remarks, nil
}
