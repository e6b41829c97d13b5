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
	steps, modes      []string
	flags             map[string]bool
	file, code, input string
}

// views has the view for each flag that has one. Of several flags, the first here decides.
var views = [][2]string{{"compare", "timing"}, {"-step", "steps"}, {"-step-runtime", "steps"}, {"-step-limit", "steps"},
	{"-trace", "questions"}, {"-explain", "wasm"}, {"-echo", "timing"}, {"-run", "result"}, {"-emulate", "result"}}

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
	r.flags = map[string]bool{}
	switch {
	case len(words) > 3 && slices.Equal(words[:2], []string{"go", "run"}):
		steps, words = words[2:3], words[3:]
	case len(words) > 4 && slices.Equal(words[:4], []string{"go", "tool", "course", "compare"}):
		r.flags["compare"], words = true, words[4:]
		for _, s := range b.steps {
			steps = append(steps, s.Dir)
		}
	}
	for i := 0; i < len(words); i++ {
		switch word, hasNext := words[i], i+1 < len(words); {
		case word == "-e" && hasNext:
			i, r.file, r.code = i+1, "<arg>", words[i+1]
		case word == "-steps" && hasNext:
			i, steps = i+1, strings.Split(words[i+1], ",")
		case word == "<" && hasNext:
			i, r.input = i+1, string(b.sources[path.Clean(words[i+1])])
		case word == "-o" || word == "-step-limit":
			i, r.flags[word] = i+1, true
		case hasNext && slices.Contains([]string{"-registers", "-target", "-without"}, word):
			i, r.modes = i+1, append(r.modes, word[1:]+"="+words[i+1])
		case slices.ContainsFunc(views, func(v [2]string) bool { return v[0] == word }):
			r.flags[word] = true
		case strings.HasPrefix(word, "-"):
			r.modes = append(r.modes, word[1:])
		case b.sources[path.Clean(word)] != nil:
			r.file, r.code = word, string(b.sources[path.Clean(word)])
		}
	}
	if r.code == "" { // then standard input is the program
		r.code, r.input = r.input, ""
	}
	for _, s := range b.steps {
		if slices.Contains(steps, s.Name()) || slices.Contains(steps, s.Dir) || slices.Contains(steps, "./"+s.Dir) {
			r.steps = append(r.steps, s.Name())
			if b.sources[s.Dir+"/stage/report_js.go"] != nil { // its back end's own view has these
				r.flags["before"], r.flags["-trace"], r.flags["-explain"] = r.flags["-trace"], false, false
			}
		}
	}
	return r, r.steps != nil && r.code != ""
}

// link opens the run. Without a view, the playground picks what suits the steps.
func (r run) link(root string) string {
	state := "steps=" + strings.Join(r.steps, ",")
	if i := slices.IndexFunc(views, func(v [2]string) bool { return r.flags[v[0]] }); i >= 0 {
		state += "&view=" + views[i][1]
	}
	if r.flags["-step-runtime"] {
		state += "&runtime=1"
	} else if r.flags["before"] {
		state += "&graph=before"
	}
	for _, field := range [][2]string{{"mode", strings.Join(r.modes, ",")}, {"file", r.file}, {"input", r.input}, {"code", r.code}} {
		if field[1] != "" {
			state += "&" + field[0] + "=" + strings.ReplaceAll(url.QueryEscape(field[1]), "+", "%20")
		}
	}
	return fmt.Sprintf(`<a class="play" href="%splayground.html#%s">Open in the playground</a>`, root, html.EscapeString(state))
}
