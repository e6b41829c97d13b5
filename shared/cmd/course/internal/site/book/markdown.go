package book

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// onlyQuotes keeps the typographer from what may be an operator or a flag.
var onlyQuotes = map[extension.TypographicPunctuation][]byte{
	extension.EnDash: nil, extension.EmDash: nil, extension.LeftAngleQuote: nil, extension.RightAngleQuote: nil,
}

// markdown renders a file as GitHub would, with the same names for its headings.
func (b *book) markdown(name, root string) (string, error) {
	source := b.sources[name]
	if title := firstHeading.FindIndex(source); name == "README.md" && title != nil {
		source = source[title[0]:] // a handout's banner is about the files on a student's disk
	}
	md := goldmark.New(
		goldmark.WithExtensions(extension.Strikethrough, extension.TaskList,
			extension.NewTypographer(extension.WithTypographicSubstitutions(onlyQuotes)),
			extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
		goldmark.WithRendererOptions(
			html.WithUnsafe(), // lessons fold their answers in <details>; the page's policy lets no inline script run
			renderer.WithNodeRenderers(util.Prioritized(codeBlocks{b, root}, 0))))
	document := md.Parser().Parse(text.NewReader(source))
	nameHeadings(document, source)
	foldAnswers(document, source)
	var out bytes.Buffer
	if err := md.Renderer().Render(&out, source, document); err != nil {
		return "", err
	}
	// What may scroll sideways must be within reach of the keyboard.
	body := strings.NewReplacer("<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>").Replace(out.String())
	return b.relink(body, name, root), nil
}

func nameHeadings(document ast.Node, source []byte) {
	seen := map[string]int{}
	for n := document.FirstChild(); n != nil; n = n.NextSibling() {
		if n.Kind() != ast.KindHeading {
			continue
		}
		id := strings.Map(func(r rune) rune {
			switch {
			case r == ' ':
				return '-'
			case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
				return unicode.ToLower(r)
			}
			return -1
		}, plainText(n, source))
		if seen[id]++; seen[id] > 1 {
			id = fmt.Sprint(id, "-", seen[id]-1)
		}
		n.SetAttributeString("id", []byte(id))
	}
}

// foldAnswers hides a section "Run" that follows one "Predict", until the reader asks for it.
func foldAnswers(document ast.Node, source []byte) {
	markup := func(text string) ast.Node {
		s := ast.NewString([]byte(text))
		s.SetCode(true) // which is written as it is
		return s
	}
	for n := document.FirstChild(); n != nil; n = n.NextSibling() {
		question, ok := n.(*ast.Heading)
		if !ok || !strings.HasPrefix(plainText(question, source), "Predict") {
			continue
		}
		answer, ok := endOfSection(question).(*ast.Heading)
		if !ok || answer.Level != question.Level || !strings.HasPrefix(plainText(answer, source), "Run") {
			continue
		}
		document.InsertBefore(document, endOfSection(answer), markup("</details>\n"))
		document.InsertAfter(document, answer, markup(`<details class="answer"><summary class="reveal">Show the answer</summary>`))
	}
}

// endOfSection returns the next heading that is not beneath h, or nil.
func endOfSection(h *ast.Heading) ast.Node {
	for n := h.NextSibling(); n != nil; n = n.NextSibling() {
		if next, ok := n.(*ast.Heading); ok && next.Level <= h.Level {
			return n
		}
	}
	return nil
}

func plainText(n ast.Node, source []byte) (plain string) {
	if t, ok := n.(*ast.Text); ok {
		return string(t.Value(source))
	}
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		plain += plainText(child, source)
	}
	return plain
}

// codeBlocks highlights code, and links the commands that run a program to the playground.
type codeBlocks struct {
	*book
	root string
}

func (c codeBlocks) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(ast.KindFencedCodeBlock, c.render)
	r.Register(ast.KindCodeBlock, c.render)
}

func (c codeBlocks) render(w util.BufWriter, source []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	language, code := "", strings.TrimSuffix(string(n.Lines().Value(source)), "\n")
	if fenced, ok := n.(*ast.FencedCodeBlock); ok {
		language = string(fenced.Language(source))
	}
	// A transcript is cut before each command, so that each can have its own link.
	for i, part := range strings.Split(code, "\n$ ") {
		if i > 0 {
			part = "$ " + part
		}
		fmt.Fprintf(w, `<div class="code"><pre tabindex="0"><code>%s</code></pre>`, highlight(language, part))
		for line := range strings.Lines(part) {
			if r, ok := c.runOf(line); ok {
				w.WriteString(r.link(c.root))
			}
		}
		w.WriteString("</div>\n")
	}
	return ast.WalkContinue, nil
}
