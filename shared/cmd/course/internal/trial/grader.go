package trial

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A Grader tests submissions in a temporary copy of the course.
type Grader struct {
	runner
	exercises []*catalog.Exercise
	ours      map[string][]byte
}

// NewGrader prepares to test some of the course's exercises. The caller must close it.
func NewGrader(ctx context.Context, c *catalog.Course, exercises []*catalog.Exercise, timeout time.Duration) (*Grader, error) {
	sentinel := "Test" + rand.Text()
	ours, err := gradingFiles(c, exercises, sentinel)
	if err != nil {
		return nil, err
	}
	if out, err := c.Go(ctx, "mod", "download").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go mod download: %w\n%s", err, out) // or else it would be everybody's compile error
	}
	scratch, err := os.MkdirTemp("", "course-")
	if err != nil {
		return nil, err
	}
	// Every submission is tested at the same path, which lets the build cache work.
	return &Grader{runner{&catalog.Course{Root: filepath.Join(scratch, "course")}, timeout, scratch, sentinel}, exercises, ours}, nil
}

// Close removes the temporary copy.
func (g *Grader) Close() { os.RemoveAll(g.scratch) }

// Grade tests the submission in dir.
func (g *Grader) Grade(ctx context.Context, dir string) ([]Result, error) {
	files, results := maps.Clone(g.ours), newResults(g.exercises)
	root := submissionRoot(dir)
	for _, res := range results {
		if err := takeSource(root, res.Dir, files); err != nil {
			res.failRest(Verdict{Reason: err.Error()})
		}
	}
	if err := os.RemoveAll(g.course.Root); err != nil {
		return nil, err
	}
	if err := catalog.Write(g.course.Root, files); err != nil {
		return nil, err
	}
	return results, g.runAll(ctx, results, nil)
}

// gradingFiles is the course without the exercises' source, and with the sentinel test in each.
func gradingFiles(c *catalog.Course, exercises []*catalog.Exercise, sentinel string) (map[string][]byte, error) {
	names, err := c.Contents()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, name := range names {
		if !catalog.IsSource(name) || !strings.Contains(name, "/exercises/") {
			if files[name], err = fs.ReadFile(c.Files, name); err != nil {
				return nil, err
			}
		}
	}
	for _, e := range exercises {
		files[e.Dir+"/0_test.go"] = fmt.Appendf(nil, "package %s\n\nimport \"testing\"\n\nfunc %s(*testing.T) {}\n", e.Package, sentinel)
	}
	return files, nil
}

// submissionRoot goes down through the folders that unzipping puts around a student's copy.
func submissionRoot(dir string) string {
	entries, _ := os.ReadDir(dir)
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		return !e.IsDir() || e.Name() == "__MACOSX" || catalog.IsLeftover(e.Name())
	})
	if len(entries) != 1 || strings.HasPrefix(entries[0].Name(), "step") {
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
		if err != nil || !catalog.IsSource(name) || catalog.IsLeftover(entry.Name()) {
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
