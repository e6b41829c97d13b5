package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"

	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"
)

// The files of a folder of grades, beside the feedback and the stored grades.
const (
	gradebook   = "gradebook.csv"
	Upload      = "upload.csv"
	feedbackZip = "feedback.zip"
)

// Overwrites reports whether a folder at path might write over a file.
func Overwrites(path, file string) bool {
	file, _ = filepath.EvalSymlinks(file)
	ours, _ := os.Stat(path)
	theirs, _ := os.Stat(filepath.Dir(file))
	base := strings.ToLower(filepath.Base(file))
	return os.SameFile(ours, theirs) && (slices.Contains([]string{gradebook, Upload, feedbackZip, stored}, base) || filepath.Ext(base) == ".txt")
}

// Save writes the gradebook, each student's feedback, the stored grades, and the sheet unless that is nil.
// It puts away what an earlier run wrote for the platform, lest its marks be imported for this one's.
func Save(dir *backup.Dir, grades []Grade, sheet []byte) (err error) {
	header, _ := grades[0].record()
	rows, taken := [][]string{header}, map[string]bool{}
	files, forMoodle := map[string][]byte{Upload: sheet, feedbackZip: nil}, map[string][]byte{}
	for _, g := range grades {
		_, row := g.record()
		for i := range row {
			row[i] = shorten(row[i], 32_000) // a longer cell spills into the next row
		}
		text := []byte(feedback(g))
		rows, files[newName(g, taken)], files[stored] = append(rows, row), text, append(files[stored], g.storedLine()...)
		// By the download's own names, Moodle's mod/assign/feedback/file/importziplib.php knows whose a file is.
		if s := g.Who(); s.Prefix != "" && s.ID != "" {
			forMoodle[s.Prefix+"feedback.txt"] = text
		}
	}
	if len(forMoodle) > 0 {
		files[feedbackZip] = upload.Zip(forMoodle)
	}
	book := bytes.NewBufferString("\ufeff") // without it, Excel reads the file in the local code page
	out := csv.NewWriter(book)
	out.UseCRLF = true
	out.WriteAll(rows) // to memory
	files[gradebook] = book.Bytes()

	earlier, _ := os.Stat(filepath.Join(dir.Path, stored))
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if files[name] != nil {
			err = dir.Write(name, files[name])
		} else if earlier != nil {
			err = dir.Remove(name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pM\pN_-]+`)
	device       = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\pN|lpt\pN|)$`) // no file on Windows
)

// newName finds a file name that every system and shell takes, and that no other student has, in any case.
func newName(g Grade, taken map[string]bool) string {
	name := g.Submission
	if s := g.Who(); s.Name+s.ID != "" {
		name = s.Name + "_" + s.ID
	}
	name = shorten(strings.Trim(unsafeInName.ReplaceAllString(name, "_"), "_-"), 120)
	if device.MatchString(name) {
		name = strings.TrimSuffix("student_"+name, "_")
	}
	unique := name
	for n := 2; taken[strings.ToUpper(unique)]; n++ {
		unique = fmt.Sprint(name, "-", n)
	}
	taken[strings.ToUpper(unique)] = true
	return unique + ".txt"
}

func shorten(text string, bytes int) string {
	return strings.ToValidUTF8(text[:min(len(text), bytes)], "")
}
