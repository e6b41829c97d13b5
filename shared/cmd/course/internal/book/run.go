package book

import (
	"fmt"
	"html"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A run is a program that a command runs, as the playground is to show it.
type run struct {
	steps      []string
	view, mode string
	code       string
}

var shellWord = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)

// runOf understands "go run ./STEP ..." and "go tool course compare ...", if the course has what they name.
func (b *book) runOf(command string) (r run, ok bool) {
	words := shellWord.FindAllString(strings.TrimPrefix(command, "$ "), -1)
	for i, word := range words {
		if len(word) > 1 && strings.ContainsAny(word[:1], `'"`) {
			words[i] = word[1 : len(word)-1]
		}
	}
	var steps []string
	switch {
	case len(words) > 3 && slices.Equal(words[:2], []string{"go", "run"}):
		steps, words = words[2:3], words[3:]
	case len(words) > 4 && slices.Equal(words[:4], []string{"go", "tool", "course", "compare"}):
		r.view, words = "timing", words[4:]
		for _, s := range b.steps {
			steps = append(steps, s.Dir)
		}
	}
	flags := map[string]bool{}
	for i := 0; i < len(words); i++ {
		switch word, hasNext := words[i], i+1 < len(words); {
		case word == "-e" && hasNext:
			i, r.code = i+1, words[i+1]
		case word == "-steps" && hasNext:
			i, steps = i+1, strings.Split(words[i+1], ",")
		case word == "-o":
			i++
		case slices.Contains([]string{"-echo", "-trace", "-explain", "-run"}, word):
			flags[word] = true
		case strings.HasPrefix(word, "-"):
			r.mode = word[1:]
		case b.sources[path.Clean(word)] != nil:
			r.code = string(b.sources[path.Clean(word)])
		}
	}
	for _, s := range b.steps {
		if slices.Contains(steps, s.Name()) || slices.Contains(steps, s.Dir) || slices.Contains(steps, "./"+s.Dir) {
			r.steps = append(r.steps, s.Name())
		}
	}
	switch {
	case r.view != "":
	case flags["-trace"]:
		r.view = "questions"
	case flags["-explain"]:
		r.view = "locals"
	case flags["-echo"]:
		r.view = "timing"
	case flags["-run"]:
		r.view = "result"
	}
	return r, r.steps != nil && r.code != ""
}

// link opens the run. Without a view, the playground picks what suits the steps.
func (r run) link(root string) string {
	state := "steps=" + strings.Join(r.steps, ",")
	if r.view != "" {
		state += "&view=" + r.view
	}
	if r.mode != "" {
		state += "&mode=" + url.QueryEscape(r.mode)
	}
	state += "&code=" + strings.ReplaceAll(url.QueryEscape(r.code), "+", "%20")
	return fmt.Sprintf(`<a class="play" href="%splayground.html#%s">Open in the playground</a>`, root, html.EscapeString(state))
}
