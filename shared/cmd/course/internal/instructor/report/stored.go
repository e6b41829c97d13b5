package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// stored has a line of JSON for each grade in a folder, from which the other files can be written again.
// The gradebook would not do: it lacks the feedback, and people edit it.
const stored = ".grades.jsonl"

func (g Grade) storedLine() []byte {
	g.Results = slices.Clone(g.Results)
	for i, r := range g.Results {
		e := *r.Exercise
		e.Hints, g.Results[i].Exercise = nil, &e
	}
	line, _ := json.Marshal(g) // plain data
	return append(line, '\n')
}

// Earlier reads the grades that [Save] wrote at path. There are none if there was no such folder.
func Earlier(path string) (grades []Grade, err error) {
	file, err := os.Open(filepath.Join(path, stored))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	for in := json.NewDecoder(file); ; {
		var g Grade
		if err := in.Decode(&g); err == io.EOF {
			return grades, nil
		} else if err != nil || slices.ContainsFunc(g.Results, func(r trial.Result) bool { return r.Exercise == nil || r.Tests == nil }) {
			return nil, fmt.Errorf("%s is damaged; remove it, and grade the class again", file.Name())
		}
		grades = append(grades, g)
	}
}
