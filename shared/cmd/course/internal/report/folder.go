package report

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/backup"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
	"example.com/vareffect/shared/cmd/course/internal/upload"
)

const gradebook = "gradebook.csv"

// A Folder collects a gradebook, and a feedback file for each student.
type Folder struct {
	*backup.Dir
	path  string
	taken map[string]bool // the names of the feedback files, as a file system without case sees them
}

// NewFolder creates a directory if need be. The caller must close the folder.
func NewFolder(path string) (*Folder, error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return nil, err
	}
	dir, err := backup.Open(path)
	return &Folder{dir, path, map[string]bool{}}, err
}

// Add writes one student's feedback, and their row of the gradebook.
func (f *Folder) Add(g Grade) error {
	header, row := g.record()
	rows := [][]string{row}
	if len(f.taken) == 0 {
		// Without a byte-order mark, Excel reads the file in the local code page.
		if _, err := f.Write(gradebook, []byte("\ufeff")); err != nil {
			return err
		}
		rows = [][]string{header, row}
	}
	for i := range row {
		row[i] = shorten(row[i], 32_000) // a longer cell spills into the next row
	}
	file, err := os.OpenFile(filepath.Join(f.path, gradebook), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	out := csv.NewWriter(file)
	out.UseCRLF = true
	if err := out.WriteAll(rows); err != nil {
		return err
	}
	_, err = f.Write(f.newName(g), []byte(feedback(g)))
	return err
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pM\pN_-]+`)
	device       = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\pN|lpt\pN|)$`) // no file on Windows
)

// newName finds a file name that every system and shell takes, and that no other student has.
func (f *Folder) newName(g Grade) string {
	name := g.Submission
	switch s := g.Student; {
	case s == nil:
		absolute, _ := filepath.Abs(name)
		name = upload.Stem(filepath.Base(absolute))
	case s.Name+s.ID != "":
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

// feedback has the scores, and then what each lost test said.
func feedback(g Grade) string {
	var w strings.Builder
	fmt.Fprintf(&w, "Feedback for %s: %s\n\n", g.Title(), OutOf(trial.Total(g.Results)))
	var rows [][]string
	for _, r := range g.Results {
		rows = append(rows, []string{"  " + r.ID(), OutOf(r.Score(), float64(r.Points)), r.Status()})
	}
	display.Table(&w, rows)
	if g.Notes != nil {
		fmt.Fprint(&w, "\nAbout your files\n")
	}
	for _, note := range g.Notes {
		fmt.Fprintf(&w, "  %s\n", display.Cell(note))
	}
	for _, r := range g.Results {
		if r.Solved() {
			continue
		}
		fmt.Fprintf(&w, "\n== %s (%s): %s\n", display.Cell(r.Title), r.ID(), OutOf(r.Score(), float64(r.Points)))
		if r.Vet != "" {
			fmt.Fprintf(&w, "\nEvery test passes. This costs no points, but \"go test\" fails on what go vet finds:\n    %s\n", display.Cell(r.Vet))
		}
		var verdicts []trial.Verdict // a compile error is told once
		tests := map[trial.Verdict][]string{}
		for _, t := range r.Tests {
			if v := r.Verdicts[t.Name]; !v.Passed {
				if tests[v] = append(tests[v], t.Name); len(tests[v]) == 1 {
					verdicts = append(verdicts, v)
				}
			}
		}
		for _, v := range verdicts {
			lost := strings.Join(tests[v], ", ")
			if len(tests[v]) == len(r.Tests) {
				lost = "Every test"
			}
			fmt.Fprintf(&w, "\n%s\n", lost)
			for line := range strings.Lines(explain(v)) {
				fmt.Fprintln(&w, strings.TrimRight("    "+strings.TrimPrefix(line, "    "), " \n"))
			}
		}
	}
	return w.String()
}
