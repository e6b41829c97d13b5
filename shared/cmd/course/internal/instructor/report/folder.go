package report

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"
)

// The files of a [Folder], beside the feedback and the stored grades.
const (
	gradebook   = "gradebook.csv"
	Upload      = "upload.csv"
	feedbackZip = "feedback.zip"
)

// A Folder collects a gradebook, a feedback file for each student, and the files for the platform.
type Folder struct {
	*backup.Dir
	path   string
	grades []Grade
	taken  map[string]bool // the names of the feedback files, as a file system without case sees them
}

// NewFolder creates a directory if need be. The caller must close the folder.
func NewFolder(path string) (*Folder, error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, err
	}
	dir, err := backup.Open(path)
	return &Folder{Dir: dir, path: path, taken: map[string]bool{}}, err
}

// Overwrites reports whether a folder at path might write over a file.
func Overwrites(path, file string) bool {
	file, _ = filepath.EvalSymlinks(file)
	ours, _ := os.Stat(path)
	theirs, _ := os.Stat(filepath.Dir(file))
	base := strings.ToLower(filepath.Base(file))
	return os.SameFile(ours, theirs) && (slices.Contains([]string{gradebook, Upload, feedbackZip, stored}, base) || filepath.Ext(base) == ".txt")
}

// Add writes one student's feedback, and their row of the gradebook.
func (f *Folder) Add(g Grade) error {
	header, row := g.record()
	if f.grades == nil {
		if err := f.start(header); err != nil {
			return err
		}
	}
	f.grades = append(f.grades, g)
	for i := range row {
		row[i] = shorten(row[i], 32_000) // a longer cell spills into the next row
	}
	_, err := f.Write(f.newName(g), []byte(feedback(g)))
	return cmp.Or(err, f.extend(gradebook, csvLine(row)), f.extend(stored, g.storedLine()))
}

// start puts away what an earlier run wrote for the class, lest its marks be imported for this one's.
func (f *Folder) start(header []string) error {
	if earlier, err := f.Remove(stored); err != nil {
		return err
	} else if earlier {
		for _, name := range []string{Upload, feedbackZip} {
			if _, err := f.Remove(name); err != nil {
				return err
			}
		}
	}
	if _, err := f.Remove(gradebook); err != nil {
		return err
	}
	// Without a byte-order mark, Excel reads the file in the local code page.
	return f.extend(gradebook, append([]byte("\ufeff"), csvLine(header)...))
}

func (f *Folder) extend(name string, data []byte) error {
	file, err := os.OpenFile(filepath.Join(f.path, name), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return cmp.Or(err, file.Close())
}

func csvLine(cells []string) []byte {
	var line bytes.Buffer
	out := csv.NewWriter(&line)
	out.UseCRLF = true
	out.WriteAll([][]string{cells}) // to memory
	return line.Bytes()
}

// Finish writes the zip of feedback, if the class came from Moodle.
func (f *Folder) Finish() error {
	packed, err := moodleFeedback(f.grades)
	if packed != nil {
		_, err = f.Write(feedbackZip, packed)
	}
	return err
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pM\pN_-]+`)
	device       = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\pN|lpt\pN|)$`) // no file on Windows
)

// newName finds a file name that every system and shell takes, and that no other student has.
func (f *Folder) newName(g Grade) string {
	name := g.Submission
	if s := g.Who(); s.Name+s.ID != "" {
		name = s.Name + "_" + s.ID
	}
	name = shorten(strings.Trim(unsafeInName.ReplaceAllString(name, "_"), "_-"), 120)
	if device.MatchString(name) {
		name = strings.TrimSuffix("student_"+name, "_")
	}
	unique := name
	for n := 2; f.taken[strings.ToUpper(unique)]; n++ {
		unique = fmt.Sprint(name, "-", n)
	}
	f.taken[strings.ToUpper(unique)] = true
	return unique + ".txt"
}

func shorten(text string, bytes int) string {
	return strings.ToValidUTF8(text[:min(len(text), bytes)], "")
}
