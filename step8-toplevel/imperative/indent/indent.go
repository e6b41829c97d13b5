// Package indent warns of a statement whose indentation misleads. A let reaches
// over ";" and a branch does not, so a program can compile and not mean what it shows.
package indent

import (
	"cmp"
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
)

// Watch makes g warn about the phrases that start with some keywords, such as "if".
// It looks only at the first token of each line, and only when the parser does.
func Watch[R any](g *parse.Grammar[R], warn func(at source.Span, message string), keywords ...string) {
	w := &watcher{warn: warn}
	g.NewLine = w.line
	for _, keyword := range keywords {
		production := g.PrefixOf(keyword)
		g.Prefix(keyword, func(p *parse.Parser[R], at source.Span) R {
			outer := w.open
			w.open = phrase{keyword: at, head: at}
			result := production(p, at)
			inner := w.open
			if w.open = outer; deeper(inner.branch, at) {
				w.closed, w.closedBy = inner, p.Peek()
			}
			return result
		})
	}
}

type watcher struct {
	warn     func(source.Span, string)
	open     phrase // the innermost that is being parsed
	closed   phrase // the last that ended with an indented branch
	closedBy source.Span
}

type phrase struct {
	keyword source.Span
	head    source.Span // the keyword, or the "else" that has started a line since
	branch  source.Span // the first token of a branch that starts its own line
}

func (w *watcher) line(last, first source.Span) {
	if first.Text() == "else" {
		w.open.head, w.open.branch = first, source.Span{}
	}
	switch last.Text() {
	case "then", "else":
		w.open.branch = first
	case "(":
		w.open.branch = cmp.Or(w.open.branch, first)
	case ";":
		if word := first.Text(); word != ")" && word != "done" && word != "end" && word != "|" {
			w.statement(last, first)
		}
	}
}

// statement looks at one that starts a line, after the ";" that ends another.
func (w *watcher) statement(semicolon, first source.Span) {
	open, closed := w.open, w.closed
	// A branch that was never indented suggests nothing.
	flat := open.branch.Line() > 0 && open.branch.IndentedAtMost(open.keyword)
	stepsOut := deeper(semicolon, first) || semicolon.Line() == open.head.Line()
	switch {
	case open.keyword.Line() > 0 && !flat && stepsOut && first.IndentedAtMost(open.keyword):
		w.report(first, "inside", open, "outside")
	case semicolon == w.closedBy && closed.branch.IndentedAtMost(first):
		w.report(first, "outside", closed, "inside")
	}
}

func (w *watcher) report(statement source.Span, is string, p phrase, seems string) {
	w.warn(statement, fmt.Sprintf(`this statement is %s the "%s" at %s, but is indented as if it were %s`, is, p.keyword, p.keyword.Position(), seems))
}

func deeper(a, b source.Span) bool { return b.IndentedAtMost(a) && !a.IndentedAtMost(b) }
