// Package upload lists the files in what a student or a learning platform sent: folders and
// archives, one inside another. It reads them where they are, and unpacks nothing to disk.
package upload

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// An Entry is a file or a folder in an upload.
type Entry struct {
	Path  string // with slashes. An archive that was opened counts as a folder
	IsDir bool
	Size  int64
	Link  string // a symbolic link's target, which is never followed on disk
	open  func() (io.ReadCloser, error)
}

// Read returns a file's contents, unless they are more than limit bytes.
func (e Entry) Read(limit int64) ([]byte, error) {
	if e.Size > limit {
		return nil, fmt.Errorf("it is larger than %d MiB", limit>>20)
	}
	r, err := e.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data := make([]byte, e.Size)
	if _, err := io.ReadFull(r, data); err != nil {
		return nil, err
	}
	if _, err := io.CopyN(io.Discard, r, 1); err != io.EOF { // a zip checks its sum at the end
		return nil, cmp.Or(err, errors.New("it grew while it was read"))
	}
	return data, nil
}

// Submission lists one student's folder, or stands for their archive, which [Expand] opens.
func Submission(name string) ([]Entry, error) {
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return folder(name)
	}
	file := Entry{Path: filepath.Base(name), Size: info.Size(), open: func() (io.ReadCloser, error) { return os.Open(name) }}
	if !IsArchive(file.Path) {
		return nil, fmt.Errorf("%s is neither; for the loose files of a whole class, give their folder to grade -class", name)
	}
	return []Entry{file}, nil
}

// Download lists a class's folder or zip, which may be of any size. The entries are good until done is called.
func Download(name string) (entries []Entry, done func() error, err error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	switch {
	case err != nil:
	case info.IsDir():
		entries, err = folder(name)
	default:
		entries, err = unzip(file, info.Size())
	}
	if err != nil {
		file.Close()
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return entries, file.Close, nil
}

// clutter matches the folders and files that hold nobody's work.
var clutter = regexp.MustCompile(`(^|/)(\.[^./][^/]*|#[^/]*#|__MACOSX|node_modules|pkg/mod|Thumbs\.db|desktop\.ini)(/|$)`)

func folder(dir string) (entries []Entry, err error) {
	err = fs.WalkDir(anyNames{dir}, ".", func(name string, d fs.DirEntry, err error) error {
		entry := Entry{Path: cleanName(name), open: func() (io.ReadCloser, error) { return anyNames{dir}.Open(name) }}
		switch {
		case name == ".":
			return err
		case err != nil: // it costs whoever it belongs to
			entry.Path, entry.open = entry.Path+"/*.go", func() (io.ReadCloser, error) { return nil, err }
		case clutter.MatchString(name) && d.IsDir():
			return fs.SkipDir
		case clutter.MatchString(name):
			return nil
		case d.IsDir():
			entry.IsDir = true
		case d.Type() == fs.ModeSymlink:
			target, _ := os.Readlink(filepath.Join(dir, name))
			entry.Link = cleanName(target)
		case !d.Type().IsRegular():
			return nil
		default:
			if info, err := d.Info(); err == nil {
				entry.Size = info.Size()
			}
		}
		entries = append(entries, entry)
		return nil
	})
	return entries, err
}

// anyNames is [os.DirFS] without its objection to names that are not UTF-8, which unzipping can leave.
type anyNames struct{ dir string }

func (a anyNames) Open(name string) (fs.File, error) { return os.Open(filepath.Join(a.dir, name)) }

// cleanName evens out what systems do to names: backslashes, code pages, and accents apart from their letters.
func cleanName(name string) string {
	name = norm.NFC.String(strings.ReplaceAll(decodeName(name), `\`, "/"))
	if escapes(name) {
		return name
	}
	return path.Clean(name)
}

var rooted = regexp.MustCompile(`^(/|[A-Za-z]:/)`)

// escapes reports whether a name could lead out of its archive.
func escapes(name string) bool {
	return rooted.MatchString(name) || slices.Contains(strings.Split(name, "/"), "..")
}

// Digest tells one upload from another, by its files' names and contents.
func Digest(entries []Entry) string {
	var sums []string
	for _, e := range entries {
		if !e.IsDir && e.Link == "" {
			data, _ := e.Read(maxPacked) // what cannot be read is not graded either
			sums = append(sums, fmt.Sprint(e.Path, sha256.Sum256(data)))
		}
	}
	slices.Sort(sums)
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, sums)))
}
