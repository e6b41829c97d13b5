package upload

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The limits on all of one student's archives together.
const (
	maxPacked   = 100 << 20
	maxUnpacked = 500 << 20
	maxEntries  = 50_000
	maxDepth    = 4
)

var archiveSuffix = regexp.MustCompile(`(?i)\.(zip|tar|tgz|tar\.gz|tar\.xz|tar\.bz2|rar|7z)$`)

// IsArchive reports whether a name is an archive's, of a kind that we can open or not.
func IsArchive(name string) bool { return archiveSuffix.MatchString(name) }

// Stem is a name without an archive's suffix.
func Stem(name string) string { return archiveSuffix.ReplaceAllString(name, "") }

// Expand turns one student's entries into plain files: archives give way to what they hold, and links
// to what they lead to. What cannot be had is left out, and problems says why.
func Expand(entries []Entry) (files []Entry, problems []string) {
	if err := checkNames(entries); err != nil {
		return nil, []string{"the upload was not read: " + err.Error()}
	}
	x := expansion{}
	x.add(entries, 0)
	return x.files, x.problems
}

type expansion struct {
	files            []Entry
	problems         []string
	packed, unpacked int64
	entries          int
}

func (x *expansion) add(entries []Entry, depth int) {
	for _, e := range entries {
		if e.Link != "" {
			target := path.Join(path.Dir(e.Path), e.Link)
			i := slices.IndexFunc(entries, func(other Entry) bool { return other.Path == target && other.Link == "" })
			if i < 0 || rooted.MatchString(e.Link) { // it might lead to the solutions, or to a classmate's
				x.problems = append(x.problems, e.Path+" was not read: it is a link that leads outside the submission")
				continue
			}
			e.IsDir, e.Size, e.open = entries[i].IsDir, entries[i].Size, entries[i].open
		}
		switch {
		case e.IsDir:
		case !IsArchive(e.Path):
			x.files = append(x.files, e)
		default:
			inner, err := x.open(e, depth)
			if err != nil {
				x.problems = append(x.problems, fmt.Sprintf("%s was not read: %v", e.Path, err))
				continue
			}
			for i := range inner {
				inner[i].Path = e.Path + "/" + inner[i].Path
			}
			x.add(inner, depth+1)
		}
	}
}

var errUnpacked = fmt.Errorf("it unpacks to more than %d MiB", maxUnpacked>>20)

func (x *expansion) open(archive Entry, depth int) (entries []Entry, err error) {
	if depth == maxDepth {
		return nil, fmt.Errorf("it lies inside %d other archives", maxDepth)
	}
	if archive.Size <= maxPacked && x.packed+archive.Size > maxPacked {
		return nil, fmt.Errorf("the archives together are larger than %d MiB", maxPacked>>20)
	}
	data, err := archive.Read(maxPacked)
	if err != nil {
		return nil, err
	}
	x.packed += archive.Size
	switch { // by its contents, since people rename archives to get them accepted
	case len(data) == 0:
		err = errors.New("it is empty")
	case bytes.HasPrefix(data, []byte("\x1f\x8b")), len(data) > 262 && string(data[257:262]) == "ustar":
		entries, err = untar(data, maxPacked-x.packed)
		x.packed += totalSize(entries) // they are all in memory
	case unsupported.Match(data[:min(len(data), 8)]):
		err = errors.New("it is no zip, tar or tar.gz")
	default:
		entries, err = unzip(bytes.NewReader(data), archive.Size)
	}
	switch {
	case err != nil:
		return nil, err
	case x.unpacked+totalSize(entries) > maxUnpacked:
		return nil, errUnpacked
	case x.entries+len(entries) > maxEntries:
		return nil, fmt.Errorf("it has more than %d entries", maxEntries)
	}
	x.unpacked, x.entries = x.unpacked+totalSize(entries), x.entries+len(entries)
	return entries, checkNames(entries)
}

var unsupported = regexp.MustCompile(`^(Rar!|.?7z|BZh)`)

func totalSize(entries []Entry) (size int64) {
	for _, e := range entries {
		size += min(e.Size, maxUnpacked+1) // the sizes are the archive's word, and could overflow
	}
	return size
}

func checkNames(entries []Entry) error {
	for _, e := range entries {
		if escapes(e.Path) {
			return fmt.Errorf("its entry %s leads outside it", e.Path)
		}
	}
	return nil
}

func unzip(r io.ReaderAt, size int64) (entries []Entry, err error) {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("it is broken, or no zip")
	}
	for _, f := range archive.File {
		e := Entry{Path: cleanName(f.Name), Size: int64(min(f.UncompressedSize64, 1<<62)), open: f.Open}
		e.IsDir = f.Mode().IsDir() || strings.HasSuffix(f.Name, `\`)
		const encrypted = 1
		if f.Flags&encrypted != 0 {
			return nil, errors.New("it is encrypted")
		}
		if f.Mode().Type() == fs.ModeSymlink {
			target, _ := e.Read(4096)
			e.Link = cleanName(string(target))
		}
		entries = keep(entries, e)
	}
	return entries, nil
}

// untar holds the files in memory, up to room bytes, since a tar can only be read in order.
func untar(data []byte, room int64) (entries []Entry, err error) {
	var r io.Reader = bytes.NewReader(data)
	if unpacked, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		r = unpacked
	}
	errBroken := errors.New("it is broken, or no tar")
	for archive := tar.NewReader(r); len(entries) <= maxEntries; {
		header, err := archive.Next()
		if err == io.EOF {
			break
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return nil, errBroken
		}
		if room -= header.Size; room < 0 {
			return nil, fmt.Errorf("it is a tar that unpacks to more than %d MiB", maxPacked>>20)
		}
		contents, err := io.ReadAll(archive)
		if err != nil {
			return nil, errBroken
		}
		e := Entry{Path: cleanName(header.Name), IsDir: header.Typeflag == tar.TypeDir, Size: int64(len(contents))}
		e.open = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(contents)), nil }
		if header.Typeflag == tar.TypeSymlink {
			e.Link = cleanName(header.Linkname)
		}
		entries = keep(entries, e)
	}
	return entries, nil
}

// keep adds an archive's entry to the list, unless it is clutter or the archive's own top.
func keep(entries []Entry, e Entry) []Entry {
	if e.Path == "." || e.Path == "/" || clutter.MatchString(e.Path) && !escapes(e.Path) {
		return entries
	}
	return append(entries, e)
}

// decodeName takes a name that is not UTF-8 to be in the code page that the zip format prescribes.
func decodeName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name)
	}
	return name
}

// Zip packs files for a platform. Those that start with #! can be run.
func Zip(files map[string][]byte) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()}
		if header.SetMode(0o644); bytes.HasPrefix(files[name], []byte("#!")) {
			header.SetMode(0o755)
		}
		w, _ := archive.CreateHeader(header) // to memory
		w.Write(files[name])
	}
	archive.Close()
	return packed.Bytes()
}
