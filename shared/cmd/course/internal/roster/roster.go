// Package roster divides a learning platform's bulk download among the students.
package roster

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/upload"
)

// A Student is what a download tells about one person.
type Student struct {
	ID, Name string
	Late     bool // only Canvas says
}

// A Submission is the files of one student, or of a group.
type Submission struct {
	Label    string // what the download calls it
	Layout   string // a platform's name or [Plain], if it came in a download
	Students []Student
	Entries  []upload.Entry // under the names that the student gave them
}

// Plain is the layout of a submission that is just a folder or an archive with the student's name.
const Plain = "folders or archives"

var (
	// Canvas's lib/content_zipper.rb: NAME_[LATE_]USERID_FILEID_FILE, or _text.html or _link.html
	// after the user. With anonymous grading there is no name, and the user is anon_ID.
	canvas = regexp.MustCompile(`(?s)^((?:(.*?)_)??(LATE_)?(anon_[A-Za-z0-9]+|\d+))_(?:\d+_(.+)|((?:text|link)\.html))$`)
	// Moodle's mod/assign/classes/downloader.php: NAME_ID_assignsubmission_PLUGIN, as a folder or before
	// a file's name. The group of those who are in no group has no ID.
	moodle     = regexp.MustCompile(`(?s)^((.*?)(?:_(\d+))?)_assignsubmission_[a-z]+(?:_(.*))?$`)
	gradescope = regexp.MustCompile(`^submission_\d+$`)
	// insideCopy matches what stands at the top of one student's files.
	insideCopy = regexp.MustCompile(`^(go\.mod|exercises|step\d+-[\w-]+)$`)
)

// Split finds the submissions in a download, in order of their labels. Layouts may be mixed.
// It also returns the names at the top that belong to nobody.
func Split(entries []upload.Entry) (submissions []*Submission, strays []string) {
	entries = unwrap(entries)
	submitters := readSubmitters(entries)
	byKey := map[string]*Submission{}
	// Files come first, to tell a folder that was unzipped beside Canvas's files from one with digits in its name.
	for _, folders := range []bool{false, true} {
		for _, e := range entries {
			top, rest, inFolder := strings.Cut(e.Path, "/")
			if (inFolder || e.IsDir) != folders {
				continue
			}
			s, ownName := identify(top, folders, byKey)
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
func identify(top string, isFolder bool, known map[string]*Submission) (s *Submission, ownName string) {
	if m := moodle.FindStringSubmatch(top); m != nil {
		return &Submission{Label: m[1], Layout: "Moodle", Students: []Student{{ID: m[3], Name: m[2]}}}, m[4]
	}
	if m := canvas.FindStringSubmatch(top); m != nil && (m[2] != "" || strings.HasPrefix(m[4], "anon_")) {
		s := &Submission{Label: m[1], Layout: "Canvas", Students: []Student{{m[4], m[2], m[3] != ""}}}
		if !isFolder || upload.IsArchive(top) || known[s.key()] != nil {
			return s, m[5] + m[6]
		}
	}
	switch {
	case top == "" || top == "..":
	case isFolder && gradescope.MatchString(top):
		return &Submission{Label: top, Layout: "Gradescope", Students: []Student{{}}}, ""
	case isFolder:
		return &Submission{Label: top, Layout: Plain, Students: []Student{{Name: top}}}, ""
	case upload.IsArchive(top):
		return &Submission{Label: upload.Stem(top), Layout: Plain, Students: []Student{{Name: upload.Stem(top)}}}, top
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
		switch s, _ := identify(top, inFolder || e.IsDir, nil); {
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
		switch s, _ := identify(top, inFolder || e.IsDir, nil); {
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
