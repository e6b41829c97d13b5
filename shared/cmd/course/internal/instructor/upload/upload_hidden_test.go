package upload

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	up "example.com/vareffect/shared/cmd/course/internal/instructor/upload/uploadtest"
)

func expand(t *testing.T, dir string) (up.Files, []string) {
	entries, err := Submission(dir)
	require.NoError(t, err)
	entries, problems := Expand(entries)
	files := up.Files{}
	for _, e := range entries {
		data, err := e.Read(1 << 20)
		if files[e.Path] = string(data); err != nil {
			files[e.Path] = err.Error()
		}
	}
	return files, problems
}

func tarball(t *testing.T, name, text string) string {
	var packed strings.Builder
	compressed := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressed)
	require.NoError(t, archive.WriteHeader(&tar.Header{Name: name, Size: int64(len(text))}))
	archive.Write([]byte(text))
	archive.Close()
	compressed.Close()
	return packed.String()
}

func TestArchivesAreFolders(t *testing.T) {
	files, problems := expand(t, up.Folder(t, up.Files{
		"in/a.ZIP": up.Zip(t, up.Files{
			`w\x\`: "", `w\x\a.go`: "1", "./Jose\u0301/b.go": "2", "Zo\x89.go": "3", "__MACOSX/w/._a.go": "", ".git/c.go": "",
			"b.zip": up.Zip(t, up.Files{"c.go": "4"}),
		}),
		"d.tar.gz":    tarball(t, "./d.go", "5"),
		"renamed.zip": tarball(t, "e.go", "6"),
		"rot.zip":     strings.Replace(up.Zip(t, up.Files{"f.go": "sound"}), "sound", "wrong", 1),
	}))
	require.Empty(t, problems)
	require.Equal(t, up.Files{
		"in/a.ZIP/w/x/a.go": "1", "in/a.ZIP/José/b.go": "2", "in/a.ZIP/Zoë.go": "3", "in/a.ZIP/b.zip/c.go": "4",
		"d.tar.gz/d.go": "5", "renamed.zip/e.go": "6", "rot.zip/f.go": "zip: checksum error",
	}, files)
}

func TestABadArchiveCostsOnlyItself(t *testing.T) {
	one := up.Files{"a.go": "package a"}
	many, deep := up.Files{}, up.Zip(t, one)
	for i := range maxEntries + 1 {
		many[fmt.Sprint(i)] = ""
	}
	for range maxDepth {
		deep = up.Zip(t, up.Files{"bad.zip": deep})
	}
	// A header is final once the next entry starts.
	var previous *zip.FileHeader
	inflate := func(h *zip.FileHeader) {
		if previous != nil {
			previous.UncompressedSize64 = 1 << 40
		}
		previous = h
	}
	for want, data := range map[string]string{
		"it is broken, or no zip":              up.Zip(t, one)[:40],
		"it is broken, or no tar":              tarball(t, "a.go", "x")[:30],
		"it is empty":                          "",
		"it is encrypted":                      up.Zip(t, one, up.Encrypted),
		"it is no zip, tar or tar.gz":          "7z\xbc\xaf",
		"it has more than 50000 entries":       up.Zip(t, many),
		"it unpacks to more than 500 MiB":      up.Zip(t, up.Files{"a": "", "b": ""}, inflate),
		"it lies inside 4 other archives":      deep,
		"its entry ../a.go leads outside it":   up.Zip(t, up.Files{`..\a.go`: ""}),
		"its entry /a.go leads outside it":     up.Zip(t, up.Files{"/a.go": ""}),
		"its entry C:/a.go leads outside it":   up.Zip(t, up.Files{`C:\a.go`: ""}),
		"its entry a/../../b leads outside it": tarball(t, "a/../../b", ""),
	} {
		files, problems := expand(t, up.Folder(t, up.Files{"bad.zip": data, "good.go": "1"}))
		require.Equal(t, up.Files{"good.go": "1"}, files, want)
		require.Len(t, problems, 1, want)
		require.Contains(t, problems[0], "bad.zip was not read: "+want)
	}

	huge := filepath.Join(up.Folder(t, up.Files{"huge.zip": ""}), "huge.zip")
	require.NoError(t, os.Truncate(huge, maxPacked+1))
	_, problems := expand(t, huge)
	require.Equal(t, []string{"huge.zip was not read: it is larger than 100 MiB"}, problems)
}

func TestLinksStayInside(t *testing.T) {
	asLink := func(h *zip.FileHeader) { h.SetMode(fs.ModeSymlink) }
	dir := up.Folder(t, up.Files{"bo/a.go": "bo's", "ada/own.txt": "ada's", "ada/z.zip": up.Zip(t, up.Files{"d.go": "../../bo/a.go"}, asLink)})
	for name, target := range map[string]string{"a.go": "own.txt", "b.go": "../bo/a.go", "c.go": filepath.Join(dir, "bo/a.go")} {
		if err := os.Symlink(target, filepath.Join(dir, "ada", name)); err != nil {
			t.Skip(err)
		}
	}
	files, problems := expand(t, filepath.Join(dir, "ada"))
	require.Equal(t, up.Files{"a.go": "ada's", "own.txt": "ada's"}, files)
	const outside = " was not read: it is a link that leads outside the submission"
	require.Equal(t, []string{"b.go" + outside, "c.go" + outside, "z.zip/d.go" + outside}, problems)
}
