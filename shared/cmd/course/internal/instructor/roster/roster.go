// Package roster divides a learning platform's bulk download among the students.
package roster

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

// A Submission is the files of one student, or of a group.
type Submission struct {
	Label    string // what the download calls it
	Layout   string // a platform's name or [Plain], if it came in a download
	Students []Student
	Entries  []upload.Entry // under the names that the student gave them
}

// The layouts.
const (
	Canvas     = "Canvas"
	Moodle     = "Moodle"
	Gradescope = "Gradescope"
	Plain      = "folders or archives" // one for each student, with their name
)

// Known is what the instructor has said about a download, for the names that can be read in two ways.
type Known struct {
	Layout string            // one of [Choices], or ""
	Users  map[string]string // the names in a sheet from Canvas, by ID
}

// Choices are the values of -layout.
var Choices = []string{"folders", "canvas", "canvas-groups"}

const moodleMark = "_assignsubmission_"

var (
	// Moodle's mod/assign/classes/downloader.php: NAME_ID_assignsubmission_PLUGIN, as a folder or before
	// a file's name. The ID is a participant's or a group's, and the group of those who are in no group has none.
	moodle     = regexp.MustCompile(`(?s)^((.*?)(?:_(\d+))?)` + moodleMark + `[a-z]+(?:_(.*))?$`)
	gradescope = regexp.MustCompile(`^submission_\d+$`)
	// insideCopy matches what stands at the top of one student's files.
	insideCopy = regexp.MustCompile(`^(go\.mod|exercises|step\d+-[\w-]+)$`)
)

// Split finds the submissions in a download, in order of their labels. Layouts may be mixed.
// It also returns the names at the top that belong to nobody. Where a name is in doubt it guesses, as [Survey] does not.
func Split(entries []upload.Entry) (submissions []*Submission, strays []string) {
	return new(reader).split(unwrap(entries))
}

func (c *reader) split(entries []upload.Entry) (submissions []*Submission, strays []string) {
	submitters := readSubmitters(entries)
	byKey := map[string]*Submission{}
	// Files come first, to tell a folder that was unzipped beside Canvas's files from one with digits in its name.
	for _, folders := range []bool{false, true} {
		for _, e := range entries {
			top, rest, inFolder := strings.Cut(e.Path, "/")
			if (inFolder || e.IsDir) != folders {
				continue
			}
			s, ownName := c.identify(top, folders, byKey)
			if s == nil {
				if e.Path != gradescopeMetadata {
					strays = append(strays, e.Path)
				}
				continue
			}
			if students := submitters[s.Label]; students != nil {
				s.Students = students
			}
			known := cmp.Or(byKey[s.key()], s)
			known.Students[0].Late = known.Students[0].Late || s.Students[0].Late
			if byKey[s.key()] = known; ownName != "" && rest != "" {
				ownName += "/"
			}
			if e.Path = ownName + rest; e.Path != "" {
				known.Entries = append(known.Entries, e)
			}
		}
	}
	return slices.SortedFunc(maps.Values(byKey), func(a, b *Submission) int {
		return cmp.Or(strings.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)), strings.Compare(a.key(), b.key()))
	}), strays
}

func (s *Submission) key() string {
	return s.Layout + "/" + strings.Replace(s.Label, "LATE_", "", 1)
}

// identify reads a name at the top of a download. It returns the submission that
// the name stands for, if any, and the part of the name that is the student's own.
func (c *reader) identify(top string, isFolder bool, known map[string]*Submission) (s *Submission, ownName string) {
	of := func(label string, student Student) *Submission {
		return &Submission{Label: label, Layout: student.Layout, Students: []Student{student}}
	}
	platforms := c.Layout != "folders"
	// Canvas comes first, since a student chooses the end of its names, and could make one look like Moodle's.
	readings := canvasReadings(top)
	if r, ok := c.settled[top]; ok {
		readings = []canvasName{r}
	}
	for _, r := range readings {
		s := of(r.label, Student{ID: r.user, Name: r.name, Late: r.late, Layout: Canvas})
		if platforms && (!isFolder || upload.IsArchive(top) || known[s.key()] != nil) {
			return s, r.own
		}
	}
	if m := moodle.FindStringSubmatch(top); m != nil && platforms {
		prefix := strings.TrimSuffix(top, m[4])
		if m[4] == "" {
			prefix += "/"
		}
		return of(m[1], Student{ID: m[3], Name: m[2], Layout: Moodle, Prefix: prefix}), m[4]
	}
	switch {
	case top == "" || top == "..":
	case isFolder && gradescope.MatchString(top) && platforms:
		return of(top, Student{Layout: Gradescope}), ""
	case isFolder:
		return of(top, Student{Name: top, Layout: Plain}), ""
	case upload.IsArchive(top):
		return of(upload.Stem(top), Student{Name: upload.Stem(top), Layout: Plain}), top
	}
	return nil, ""
}

// unwrap goes down through the folders that zipping and unzipping put around a download.
// It stops above a folder that is one student's.
func unwrap(entries []upload.Entry) []upload.Entry {
	wrapper := ""
	var inner []upload.Entry
	for _, e := range entries {
		top, rest, inFolder := strings.Cut(e.Path, "/")
		switch s, _ := new(reader).identify(top, inFolder || e.IsDir, nil); {
		case s == nil:
		case s.Layout != Plain || !inFolder && !e.IsDir || wrapper != "" && wrapper != top:
			return entries
		case inFolder:
			wrapper, e.Path = top, rest
			inner = append(inner, e)
		default:
			wrapper = top
		}
	}
	if inner == nil || IsOneCopy(inner) {
		return entries
	}
	return unwrap(inner)
}

// IsOneCopy reports whether entries have, at their top, what only one student's own files would.
func IsOneCopy(entries []upload.Entry) bool {
	source, folders := false, map[string]bool{}
	for _, e := range entries {
		top, _, inFolder := strings.Cut(e.Path, "/")
		switch s, _ := new(reader).identify(top, inFolder || e.IsDir, nil); {
		case insideCopy.MatchString(top):
			return true
		case s != nil && s.Layout != Plain:
			return false
		case s != nil:
			folders[top] = true
		case strings.HasSuffix(top, ".go"):
			source = true
		}
	}
	return source && len(folders) < 2
}
