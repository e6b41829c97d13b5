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
	steps, modes []string
	view         string
	code, input  string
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
	if pipe := slices.Index(words, "|"); pipe > 1 && (words[0] == "echo" || words[0] == "printf") {
		r.input = strings.Join(words[1:pipe], " ") + "\n"
		if words[0] == "printf" {
			r.input = strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace(words[1])
		}
		words = words[pipe+1:]
	}
	if pipe := slices.Index(words, "|"); pipe >= 0 {
		words = words[:pipe] // the flags that follow are another command's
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
		case word == "<" && hasNext:
			i, r.input = i+1, string(b.sources[path.Clean(words[i+1])])
		case word == "-o":
			i++
		case slices.Contains([]string{"-echo", "-trace", "-explain", "-run", "-step"}, word):
			flags[word] = true
		case strings.HasPrefix(word, "-"):
			r.modes = append(r.modes, word[1:])
		case b.sources[path.Clean(word)] != nil:
			r.code = string(b.sources[path.Clean(word)])
		}
	}
	if r.code == "" { // then standard input is the program
		r.code, r.input = r.input, ""
	}
	for _, s := range b.steps {
		if slices.Contains(steps, s.Name()) || slices.Contains(steps, s.Dir) || slices.Contains(steps, "./"+s.Dir) {
			r.steps = append(r.steps, s.Name())
		}
	}
	switch {
	case r.view != "":
	case flags["-step"]:
		r.view = "steps"
	case flags["-trace"]:
		r.view = "questions"
	case flags["-explain"]:
		r.view = "wasm"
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
	escape := func(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }
	if r.modes != nil {
		state += "&mode=" + escape(strings.Join(r.modes, ","))
	}
	if r.input != "" {
		state += "&input=" + escape(r.input)
	}
	state += "&code=" + escape(r.code)
	return fmt.Sprintf(`<a class="play" href="%splayground.html#%s">Open in the playground</a>`, root, html.EscapeString(state))
}
