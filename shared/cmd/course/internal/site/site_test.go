package site

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"github.com/stretchr/testify/require"
)

// The whole site is tested in a browser, by .ci/browser.

func TestANewSiteReplacesOnlyTheOldOne(t *testing.T) {
	dir := t.TempDir()
	write := func(files map[string][]byte) {
		target, err := Open(dir)
		require.NoError(t, err)
		require.NoError(t, target.Replace(files))
	}
	require.NoError(t, catalog.Write(dir, map[string][]byte{".git/HEAD": nil}))
	write(map[string][]byte{"index.html": nil, "later/deep/index.html": nil, "mixed/index.html": nil})
	require.NoError(t, catalog.Write(dir, map[string][]byte{"mixed/slides.pdf": nil}))
	write(map[string][]byte{"index.html": []byte("new")})

	var left []string
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		left = append(left, name)
		return err
	}))
	require.Equal(t, []string{".", ".git", ".git/HEAD", inventory, "index.html", "mixed", "mixed/slides.pdf"}, left)

	_, err := Open(dir + "/mixed")
	require.ErrorContains(t, err, "is not empty")
}

func TestHandler(t *testing.T) {
	handler := Handler(map[string][]byte{"index.html": []byte("home"), "a.js": []byte("code")})
	get := func(path string) *httptest.ResponseRecorder {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequest("GET", path, nil))
		return w
	}
	require.Equal(t, "home", get("/").Body.String())
	require.Contains(t, get("/a.js").Header().Get("Content-Type"), "javascript")
	require.Equal(t, http.StatusNotFound, get("/b.js").Code)
}
