package book

import (
	"go/token"
	"html"
	"regexp"
	"strings"
)

// A pattern's groups are named for their classes in the style sheet.
var patterns = map[string]*regexp.Regexp{
	"go": regexp.MustCompile(`(?P<comment>//.*|(?s:/\*.*?\*/))|(?P<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|` + "`[^`]*`" +
		`)|(?P<keyword>\b(?:` + goKeywords() + `)\b)|(?P<number>\b\d[\w.]*)`),
	"let": regexp.MustCompile(`(?P<comment>(?s:\(\*.*?\*\)))|(?P<string>"(?:\\.|[^"\\\n])*")|(?P<number>\b\d+)|` +
		`(?P<keyword>\b(?:let|in|fun|rec|if|then|else|true|false|not|var|while|do|done|fn|and|type|match|with|end)\b)`),
	"wat":     regexp.MustCompile(`(?P<comment>;;.*)|(?P<string>".*?")|(?P<keyword>\b(?:module|func|param|result|export|import)\b)|(?P<number>\b\d+)`),
	"console": regexp.MustCompile(`(?m)(?P<command>^\$ .*)|(?P<comment>^;; .*|^\[(?:\d+|end of input)\])`),
	"sh":      regexp.MustCompile(`(?m)(?P<string>'[^']*')|(?P<comment>(?:^| )#.*)`),
}

func goKeywords() string {
	var words []string
	for t := token.BREAK; t.IsKeyword(); t++ {
		words = append(words, t.String())
	}
	return strings.Join(words, "|")
}

// highlight returns code as HTML, in which no element spans two lines.
func highlight(language, code string) string {
	pattern := patterns[language]
	if pattern == nil {
		return html.EscapeString(code)
	}
	var w strings.Builder
	done := 0
	for _, match := range pattern.FindAllStringSubmatchIndex(code, -1) {
		group := 1
		for match[2*group] < 0 {
			group++
		}
		open := `<span class="` + pattern.SubexpNames()[group] + `">`
		w.WriteString(html.EscapeString(code[done:match[0]]))
		w.WriteString(open + strings.ReplaceAll(html.EscapeString(code[match[0]:match[1]]), "\n", "</span>\n"+open) + "</span>")
		done = match[1]
	}
	return w.String() + html.EscapeString(code[done:])
}
