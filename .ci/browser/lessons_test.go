package browser

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A transcript is a command of the book with what it printed, and its link to the playground.
type transcript struct{ Link, Text string }

// A kind is a kind of line that a command prints, and where the playground has the same.
type kind struct {
	of    string // the only stage that prints it, if there is one
	view  string
	line  *regexp.Regexp // its groups are what the view shows of it
	shown string         // JavaScript that lists those, given n, the last step that the lesson printed
	loose bool           // the view arranges them in its own way
}

var backEndFact = regexp.MustCompile(`^;; (\w+ \$.*)`)

// kinds are tried in order. The last takes any line, so output that the playground does not show fails the test.
var kinds = []kind{
	{line: regexp.MustCompile(`^(?:exit status \d+|\.intel_syntax .*|step +instruction .*|\s*\^.*|\[\d+\](?: .*)?|\[end of input\]|[\w-]+: warning: .*|\s*)$`)},
	{of: "flow", view: "graph", line: regexp.MustCompile(`^\s*(\? local .*)`), shown: `Array.from({ length: slider.max }, () =>
		document.getElementById('next').click() ?? document.querySelector('.st-sentence').title)`},
	{of: "flow", view: "graph", line: backEndFact, shown: `texts('.decided li')`},
	{of: "flow", view: "graph", line: regexp.MustCompile(`^(?:(func .*|  [a-z].*)|(b\d+):)$`), shown: `texts('.function :is(h2, b, code)')`},
	{of: "machine", view: "assembly", line: backEndFact, shown: `texts('.decided li')`},
	{of: "machine", view: "steps", line: regexp.MustCompile(`^ *(\d+)  .*?((?: w\d+=\S+)*) +\[([-\d ]*)\]$`), shown: `Array.from({ length: n }, () => {
		document.getElementById('next').click();
		const changes = [...document.querySelectorAll('.st-registers:not(.st-slots) [data-state=new]')].map(e => e.previousSibling.textContent + '=' + e.textContent);
		return [slider.value, ...changes, ...texts('.st-slots .st-value')].join(' ');
	})`},
	{of: "machine", view: "assembly", line: regexp.MustCompile(`^(\S+:|  [a-z].*?)(?: +(?://|#) .*)?$`), shown: `texts('.assembly .text')`},
	{view: "result", line: regexp.MustCompile(`^(\d+ (?:operations|instructions).*)`), shown: `texts('.count')`},
	{view: "questions", line: regexp.MustCompile(`^\s*(\? .*)`), shown: `texts('.log li').filter(line => line.startsWith('? '))`},
	{view: "steps", line: regexp.MustCompile(`^ *(\d+)  .*?\[([-\d ]*)\]`), shown: `Array.from({ length: n }, () => {
		document.getElementById('next').click();
		return slider.value + ' ' + texts('.st-call:not(.st-waiting) .st-stack .st-value').map(text => parseInt(text)).reverse().join(' ');
	})`},
	{view: "wasm", loose: true, line: regexp.MustCompile(`^;; (?:.*? \((\d+:\d+)\): )?(.*)`), shown: `[...document.querySelectorAll('.fates li')].flatMap(li =>
		texts('b, .details', li).flatMap(text => text.split('; ')).map(fact => texts('.binding small', li) + ' ' + fact))`},
	{view: "wasm", loose: true, line: regexp.MustCompile(`^(\(module|\)|  +(?:[()]|[a-z][\w.]*(?: \S+| .*\)|$)).*)`), shown: `texts('.module .text').flatMap(text => text.split('\n'))`},
	{view: "result", line: regexp.MustCompile(`^(?:(?:<\w+>|\S+\.let|capstone|imperative):(?:(\d+:\d+:) | )|(hint:) )(.*)`), shown: `texts('.result :is(.failure, .remark, .notice)').filter(text => /^\d|^hint|trapped/.test(text))`},
	{view: "result", line: regexp.MustCompile(`^(collection \d+: .*)`), shown: `texts('.log-lines').flatMap(text => text.split('\n'))`},
	{view: "result", line: regexp.MustCompile(`(.*)`), shown: `(texts('.printed:not(.log-lines)')[0] ?? texts('.result .value').join('\n')).split('\n')`},
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestEveryLinkGivesWhatItsLessonPrinted(t *testing.T) {
	p := newTab(t)
	lessons := p.crawl().Lessons
	require.NotEmpty(t, lessons)
	p.visit("playground.html")
	for _, lesson := range lessons {
		p.follow(lesson.Link)
		lines := strings.Split(lesson.Text, "\n")
		assert.Empty(t, p.texts("#outcomes .notice, #view > .offer"), lines[0])
		if strings.Contains(lines[0], "course compare") {
			checkTable(p, lines[0], lines[1:])
		} else if strings.HasPrefix(lines[0], "$ ") {
			checkLines(p, lines[0], lines[1:])
		} else { // a script, with no output
			assert.NotEmpty(t, p.texts(".outcome :is(.value, .failure)"), lines[0])
		}
	}
}

func checkLines(p *tab, command string, lines []string) {
	want, steps := make([][]string, len(kinds)), 0
	for i, line := range lines {
		if i+1 < len(lines) && strings.HasPrefix(strings.TrimSpace(lines[i+1]), "^") {
			continue // an error's quotation
		}
		k := slices.IndexFunc(kinds, func(k kind) bool {
			return (k.of == "" || strings.Contains(command, "/"+k.of+" ")) && k.line.MatchString(line)
		})
		parts := kinds[k].line.FindStringSubmatch(line)[1:]
		if kinds[k].view == "steps" {
			fmt.Sscan(parts[0], &steps)
		}
		if !strings.HasPrefix(line, ";; ") || kinds[k].line == backEndFact {
			want[k] = append(want[k], squeeze(strings.Join(parts, " ")))
			continue
		}
		for fact := range strings.SplitSeq(parts[1], "; ") {
			want[k] = append(want[k], squeeze(parts[0]+" "+fact))
		}
	}
	_, after, _ := strings.Cut(command, "go run")
	cut := regexp.MustCompile(`\| (head|tail|grep|sed) [^|]*$`).MatchString(after)
	for i, k := range kinds {
		if want[i] == nil || k.view == "" {
			continue
		}
		p.show(k.view)
		got := eval[[]string](p, `(n, texts = (s, e = document) => [...e.querySelectorAll(s)].map(e => e.textContent.trim())) => `+k.shown, steps)
		for i := range got {
			got[i] = squeeze(got[i])
		}
		got = slices.DeleteFunc(got, func(line string) bool { return line == "" })
		if k.loose || cut {
			assert.Subset(p, got, want[i], command)
		} else {
			assert.Equal(p, want[i], got, command)
		}
	}
}

// checkTable holds the Timing view to the table of "compare", whose cells may go on in further rows.
func checkTable(p *tab, command string, rows []string) {
	for column := 1; column <= strings.Count(rows[0], "|"); column++ {
		want := ""
		for _, row := range rows {
			want += " " + strings.ReplaceAll(strings.Split(row, "|")[column], ",", "")
		}
		assert.Equal(p, squeeze(want), squeeze(p.text(fmt.Sprintf(".timing tr > :nth-child(%d)", column+1))), command)
	}
}
