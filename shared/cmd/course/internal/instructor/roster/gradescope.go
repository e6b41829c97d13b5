package roster

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

const gradescopeMetadata = "submission_metadata.yml"

var (
	submissionRecord = regexp.MustCompile(`(?m)^(submission_\d+):\r?\n((?:[ \r].*\n?|\n)*)`)
	submitterList    = regexp.MustCompile(`(?m)^  :submitters:\r?\n((?:  [- ].*\n?)*)`)
)

// readSubmitters returns who is behind each folder of a Gradescope export. It parses the lists of submitters
// alone: the rest of the file holds autograders' output, which is large and not always valid YAML.
func readSubmitters(entries []upload.Entry) map[string][]Student {
	i := slices.IndexFunc(entries, func(e upload.Entry) bool { return e.Path == gradescopeMetadata && e.Link == "" && !e.IsDir })
	if i < 0 {
		return nil
	}
	text, _ := entries[i].Read(1 << 30) // without it the students have no names, which the caller reports
	students := map[string][]Student{}
	for _, record := range submissionRecord.FindAllSubmatch(text, -1) {
		var submitters []struct {
			Name  string `yaml:":name"`
			SID   string `yaml:":sid"`
			Email string `yaml:":email"`
		}
		list := submitterList.FindSubmatch(record[2])
		// Ruby writes the tag for base64 with one mark, where YAML has two.
		if list == nil || yaml.Unmarshal(bytes.ReplaceAll(list[1], []byte(" !binary "), []byte(" !!binary ")), &submitters) != nil {
			continue
		}
		for _, s := range submitters {
			folder := string(record[1])
			students[folder] = append(students[folder], Student{ID: cmp.Or(s.SID, s.Email), Name: s.Name, Layout: Gradescope})
		}
	}
	return students
}
