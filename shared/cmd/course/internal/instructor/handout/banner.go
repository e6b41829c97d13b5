package handout

import (
	"bytes"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// welcome is the banner at the top of a handout's README.md. Its commands work there, however short the handout.
func welcome(c *catalog.Course) string {
	steps := slices.DeleteFunc(slices.Clone(c.Steps), catalog.Step.IsStage)
	last := steps[len(steps)-1]
	commands := []string{sampleRun(c, last), "go test ./" + last.Dir, "go tool course progress"}
	return fmt.Sprintf("> This is a student's copy, with the steps up to %s and no solutions.\n"+
		"> Run a step, test it, and see which exercise is next:\n>\n> ```sh\n> %s\n> ```\n>\n"+
		"> Then start on [the first lesson](%s/README.md). `go test ./...` fails until every exercise is solved.\n\n",
		c.Steps[len(c.Steps)-1].Dir, strings.Join(commands, "\n> "), steps[0].Dir)
}

// sampleRun runs the shortest of a step's examples that gives a value.
func sampleRun(c *catalog.Course, s catalog.Step) string {
	command, example, size := "go run ./"+s.Dir, "", 0
	names, _ := fs.Glob(c.Files, s.Dir+"/examples/*.let")
	for _, name := range names {
		if text, _ := fs.ReadFile(c.Files, name); bytes.Contains(text, []byte("Gives:")) && (example == "" || len(text) < size) {
			example, size = name, len(text)
		}
	}
	if main, _ := fs.ReadFile(c.Files, s.Dir+"/main.go"); bytes.Contains(main, []byte("driver.Compile")) {
		command += " -run"
	}
	if example == "" {
		return command + ` -e "1 + 2"`
	}
	return command + " " + example
}
