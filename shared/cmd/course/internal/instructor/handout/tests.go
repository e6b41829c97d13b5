package handout

import (
	"bytes"
	"maps"
	"path"
	"regexp"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// lessonTest matches the tests that run a step's scripts and examples, and the TestMain that they need.
var lessonTest = regexp.MustCompile(`(?m)^func Test(Main|Scripts|Examples)\(.*\{ steptest\.\w+\(.*}\r?$`)

// keepStudentsTests leaves the tests that are a student's business: the exercises' visible ones,
// each step's scripts and examples, and the files that a lesson links to. The rest test us.
func keepStudentsTests(c *catalog.Course, files map[string][]byte) {
	kept := map[string]bool{}
	for name, data := range files {
		if strings.HasPrefix(name, "step") && path.Ext(name) == ".md" {
			for _, link := range relativeLink.FindAllSubmatch(data, -1) {
				kept[path.Join(path.Dir(name), string(link[2]))] = true
			}
		}
	}
	for _, s := range c.Steps {
		name := s.Dir + "/main_test.go"
		if tests := lessonTest.FindAll(files[name], -1); tests != nil && !kept[name] {
			header := "package main\n\nimport (\n\t\"testing\"\n\n\t\"" + c.Module() + "/shared/steptest\"\n)\n\n"
			files[name], kept[name] = []byte(header+string(bytes.Join(tests, []byte("\n\n")))+"\n"), true
		}
	}
	maps.DeleteFunc(files, func(name string, _ []byte) bool {
		return catalog.IsHidden(name) || strings.HasSuffix(name, "_test.go") && !strings.Contains(name, "/exercises/") && !kept[name]
	})
}
