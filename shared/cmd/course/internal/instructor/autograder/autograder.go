// Package autograder packs the course as Gradescope takes it: a zip with setup.sh and run_autograder at its top.
package autograder

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
)

var (
	//go:embed setup.sh
	setup string
	//go:embed run_autograder
	run string
)

// Write makes the autograder for some exercises. It replaces no file but an earlier autograder.
func Write(name string, c *catalog.Course, exercises []*catalog.Exercise, timeout time.Duration) error {
	if _, err := os.Lstat(name); !errors.Is(err, fs.ErrNotExist) && !isAutograder(name) {
		return fmt.Errorf("%s is already there, and is no autograder of this course", name)
	}
	files, err := courseFiles(c)
	if err != nil {
		return err
	}
	var ids, packages []string
	for _, e := range exercises {
		ids, packages = append(ids, e.ID()), append(packages, quote("./"+e.Dir))
	}
	fill := strings.NewReplacer("\r", "", "@GO@", goRelease(), "@PACKAGES@", strings.Join(packages, " "),
		"@FLAGS@", fmt.Sprintf("-timeout %s -only %s", timeout, quote(strings.Join(ids, ","))))
	files["setup.sh"], files["run_autograder"] = []byte(fill.Replace(setup)), []byte(fill.Replace(run))
	return os.WriteFile(name, upload.Zip(files), 0o666)
}

// courseFiles is the course with its hidden tests, but without its solutions, which have no need to leave the instructor.
func courseFiles(c *catalog.Course) (map[string][]byte, error) {
	course, err := c.Read()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for name, data := range course {
		if catalog.IsExerciseSource(name) {
			var stripped bool
			if data, stripped, err = handout.Stub(name, data); err != nil {
				return nil, err
			}
			if stripped { // by the markers, grade knows a stub that it need not build
				data = append(data, "\n// BEGIN SOLUTION\n// END SOLUTION\n"...)
			}
		}
		files["course/"+name] = data
	}
	return files, nil
}

func isAutograder(name string) bool {
	archive, err := zip.OpenReader(name)
	if err != nil {
		return false
	}
	defer archive.Close()
	script, _ := fs.ReadFile(archive, "run_autograder")
	_, err = fs.Stat(archive, "course/go.mod")
	return err == nil && bytes.Contains(script, []byte("go tool course grade"))
}

// goRelease is the version of Go that the instructor grades with, as go.dev names its downloads.
func goRelease() string {
	if release := regexp.MustCompile(`^go\d+\.\d+(\.|rc)\d+`).FindString(runtime.Version()); release != "" {
		return release
	}
	return "go1.26.0" // this is a development version, and that the oldest that builds the course
}

// quote makes a text one word for the shell.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
