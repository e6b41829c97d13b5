package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// grade runs this course's tests on the exercises of each submission.
func (t *tool) grade(args []string) error {
	t.throughFlag()
	timeout := t.timeoutFlag()
	format := t.flags.String("format", "table", "")
	submissions, err := t.operands(args, 1, math.MaxInt, "at least one SUBMISSION")
	switch {
	case err != nil:
		return err
	case reports[*format] == nil:
		return usage("there is no format %q; the formats are table, csv and gradescope", *format)
	case *format == "gradescope" && len(submissions) > 1:
		return usage("-format gradescope takes one SUBMISSION, since a results.json is one student's")
	}
	for _, dir := range submissions { // now, and not after an hour of grading
		if _, err := os.ReadDir(dir); err != nil {
			return fmt.Errorf("a submission must be a directory: %w", err)
		}
	}
	exercises, err := t.course.exercises()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "course-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	// Every submission is tested at the same path, which lets the build cache work.
	r := &runner{&course{root: filepath.Join(scratch, "course")}, *timeout, scratch, "Test" + rand.Text()}
	ours, err := t.course.gradingFiles(exercises, r.sentinel)
	if err != nil {
		return err
	}
	if out, err := t.course.goCommand(t.ctx, "mod", "download").CombinedOutput(); err != nil {
		return fmt.Errorf("go mod download: %w\n%s", err, out) // or else it would be everybody's compile error
	}

	for i, dir := range submissions {
		if len(submissions) > 1 {
			fmt.Fprintf(t.stderr, "[%d/%d] %s\n", i+1, len(submissions), cell(dir))
		}
		files, results := maps.Clone(ours), newResults(exercises)
		root := submissionRoot(dir)
		for _, res := range results {
			if err := takeSource(root, res.dir, files); err != nil {
				res.failRest(verdict{reason: err.Error()})
			}
		}
		if err := os.RemoveAll(r.course.root); err != nil {
			return err
		}
		if err := writeFiles(r.course.root, files); err != nil {
			return err
		}
		if err := r.runAll(t.ctx, results); err != nil {
			return err
		}
		reports[*format](t.stdout, filepath.Clean(dir), results, i == 0)
	}
	return nil
}

// gradingFiles is the course without the exercises' source, and with the sentinel test in each.
func (c *course) gradingFiles(exercises []*exercise, sentinel string) (map[string][]byte, error) {
	names, err := c.contents()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, name := range names {
		if !isSource(name) || !strings.Contains(name, "/exercises/") {
			if files[name], err = fs.ReadFile(c.files, name); err != nil {
				return nil, err
			}
		}
	}
	for _, e := range exercises {
		files[e.dir+"/0_test.go"] = fmt.Appendf(nil, "package %s\n\nimport \"testing\"\n\nfunc %s(*testing.T) {}\n", e.pkg, sentinel)
	}
	return files, nil
}

// submissionRoot goes down through the folders that unzipping puts around a student's copy.
func submissionRoot(dir string) string {
	entries, _ := os.ReadDir(dir)
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		return !e.IsDir() || e.Name() == "__MACOSX" || leftover.MatchString(e.Name())
	})
	if len(entries) != 1 || stepsIn(dir) != nil {
		return dir
	}
	return submissionRoot(filepath.Join(dir, entries[0].Name()))
}

const maxSource = 1 << 20

// takeSource adds to files the source of one exercise. It follows no link
// out of the submission, which might lead to the solutions.
func takeSource(submission, dir string, files map[string][]byte) error {
	root, err := os.OpenRoot(submission)
	if err != nil {
		return err
	}
	defer root.Close()
	found, size := false, int64(0)
	err = fs.WalkDir(root.FS(), dir, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !isSource(name) || leftover.MatchString(entry.Name()) {
			return err
		}
		info, err := root.Stat(name)
		if err != nil || !info.Mode().IsRegular() {
			return err
		}
		if size += info.Size(); size > maxSource {
			return errors.New("more than 1 MiB of source")
		}
		found = true
		files[name], err = root.ReadFile(name)
		return err
	})
	if !found && (err == nil || errors.Is(err, fs.ErrNotExist)) {
		return errors.New("not submitted: no source in " + dir)
	}
	return err
}
