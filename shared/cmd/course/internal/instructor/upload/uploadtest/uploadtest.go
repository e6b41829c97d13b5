// Package uploadtest makes folders and archives for tests.
package uploadtest

import (
	"archive/zip"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// Files maps names with slashes to contents.
type Files = map[string]string

// Folder writes files to a temporary directory.
func Folder(t *testing.T, files Files) string {
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, catalog.Write(dir, map[string][]byte{name: []byte(text)}))
	}
	return dir
}

// Zip returns an archive of files, whatever their names. Each tamper changes every entry's header.
func Zip(t *testing.T, files Files, tamper ...func(*zip.FileHeader)) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name}
		w, err := archive.CreateHeader(header)
		require.NoError(t, err)
		w.Write([]byte(files[name]))
		for _, change := range tamper {
			change(header)
		}
	}
	require.NoError(t, archive.Close())
	return packed.String()
}

// Encrypted marks an entry as needing a password.
func Encrypted(header *zip.FileHeader) { header.Flags |= 1 }
