// Package site makes the course into a static web site: the book, and a
// playground that runs the stages in the browser. The playground's page is under web.
package site

import (
	"bytes"
	"context"
	"embed"
	"io/fs"
	"maps"
	"net/http"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
	"example.com/vareffect/shared/cmd/course/internal/site/book"
)

//go:embed web
var web embed.FS

// Build returns the site's files, by names with slashes. It starts from a
// handout, so it cannot give away what a handout does not.
func Build(ctx context.Context, c *catalog.Course) (map[string][]byte, error) {
	sources, err := handout.Files(c)
	if err != nil {
		return nil, err
	}
	files, err := book.Render(sources, c.Steps)
	if err != nil {
		return nil, err
	}
	stages, err := buildStages(ctx, c, sources)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, stages)
	files[".nojekyll"] = nil // or GitHub Pages would take the files for templates
	return files, fs.WalkDir(web, "web", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[strings.TrimPrefix(name, "web/")], err = web.ReadFile(name)
		}
		return err
	})
}

// Handler serves files as a static host would.
func Handler(files map[string][]byte) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Path
		if strings.HasSuffix(name, "/") {
			name += "index.html"
		}
		data, ok := files[strings.TrimPrefix(name, "/")]
		if !ok {
			http.NotFound(w, r)
			return
		}
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
	})
}
