package roster

import (
	"cmp"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Student is what a download tells about one person, or about a group that it does not list.
type Student struct {
	ID, Name string
	Late     bool   // only Canvas says
	Layout   string // which says what kind of ID it is
	Prefix   string // in Moodle's layout, what stands before the names of their files
}

func (s Student) String() string {
	if s.ID == "" || s.Name == "" {
		return s.Name + s.ID
	}
	return s.Name + " (" + s.ID + ")"
}

// Is reports whether two downloads speak of one student.
func (s Student) Is(other Student) bool {
	if s.ID == "" || other.ID == "" {
		return s.ID == other.ID && Same(s.Name, other.Name)
	}
	return s.ID == other.ID && (s.Layout == other.Layout || s.Layout == Plain || other.Layout == Plain)
}

// Same compares IDs or names as a person types them, and as a spreadsheet saves them: 007 comes back as 7.
func Same(a, b string) bool {
	plain := func(text string) string {
		text = strings.Join(strings.Fields(norm.NFC.String(strings.TrimPrefix(text, "'"))), " ")
		if text != "" && strings.Trim(text, "0123456789") == "" {
			return cmp.Or(strings.TrimLeft(text, "0"), "0")
		}
		return text
	}
	return a != "" && strings.EqualFold(plain(a), plain(b))
}

// Find gives the index of the one student who has key as their ID, or else as their name. It is -1 if there is none.
func Find(students []Student, key string) (int, error) {
	for _, matches := range []func(Student) bool{
		func(s Student) bool { return Same(s.ID, key) },
		func(s Student) bool { return Same(s.Name, key) },
	} {
		found := -1
		for i, s := range students {
			if !matches(s) {
				continue
			}
			if found >= 0 {
				return -1, fmt.Errorf("%s may be %s or %s", key, students[found], s)
			}
			found = i
		}
		if found >= 0 {
			return found, nil
		}
	}
	return -1, nil
}
