package changes

import (
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/student/outline"
	"example.com/vareffect/shared/cmd/course/internal/student/timing"
)

const pageHeight = 80

// A detail is how much is said of each package. Steps that are far apart leave room for less.
type detail int

const (
	purpose detail = iota // its first sentence, and its exported names
	exports               // the names
	oneLine               // as many of them as fit a line
	named                 // nothing but the package's own name
)

// Summary is a page on what changes in the language, the code and the timing.
func (d *Diff) Summary(s display.Screen) []string {
	const leftForTiming = 20
	s.Width = min(s.Width, pageWidth)
	var p *page
	for level := purpose; level <= named && (p == nil || len(p.lines) > pageHeight-leftForTiming); level++ {
		p = newPage(s)
		d.title(p)
		p.section(display.Green, "Adds", slices.Concat(language(d.b, d.a), d.code(level, p.Width)))
		p.section(display.Yellow, "Redefines", d.redefinitions())
		p.section(display.Red, "No longer has", d.losses())
		if inherited := d.inherited(); inherited != nil {
			p.section(display.Cyan, "Inherits", inherited)
		}
	}
	d.timing(p)
	return p.lines
}

func (d *Diff) title(p *page) {
	p.prose(display.Bold, "", "From "+d.a.Dir+" to "+d.b.Dir)
	p.prose(display.Plain, "", firstSentence(d.b.Main))
}

var sentence = regexp.MustCompile(`^.*?[^.]\.( |$)`)

func firstSentence(pkg *outline.Package) string {
	return display.Cell(strings.TrimSpace(sentence.FindString(strings.Join(strings.Fields(pkg.Doc), " "))))
}

// language lists the grammar, the operations and the questions that s has and other has not.
func language(s, other *outline.Stage) (rows []row) {
	rules := without(s.Rules, other.Rules)
	var operators []string
	for _, b := range unmatched(s.Productions, other.Productions) {
		if slices.ContainsFunc(rules, func(rule string) bool { return strings.Contains(rule, "= "+b.Name) }) {
			continue
		} else if operator, ok := strings.CutPrefix(b.Name, "e "); ok {
			operators = append(operators, operator)
		} else {
			rules = append(rules, "e = "+b.Name+" ...")
		}
	}
	if len(operators) == 1 {
		rules = append(rules, "e = e "+operators[0]+" e")
	} else if operators != nil {
		rules = append(rules, "e = e ( "+strings.Join(operators, " | ")+" ) e")
	}
	for _, rule := range rules {
		// Short alternatives share a line.
		if last := len(rows) - 1; last >= 0 && strings.HasPrefix(rule, "e = ") && strings.HasPrefix(rows[last].what, "e = ") && len(rows[last].what+rule) < 80 {
			rows[last].what += " | " + rule[len("e = "):]
		} else {
			rows = append(rows, row{"grammar", "", rule})
		}
	}
	for _, op := range unmatched(s.Operations, other.Operations) {
		rows = appendTo(rows, row{"operations", op.Piece.Home(), op.Usage})
	}
	for _, question := range without(s.Questions, other.Questions) {
		rows = appendTo(rows, row{"questions", "", question.Name()})
	}
	return rows
}

// code has a row for each package that something is added from.
func (d *Diff) code(level detail, width int) (rows []row) {
	for _, pkg := range packages(d.added) {
		if names := d.exported(pkg); pkg != d.b.Main && names != nil {
			r := row{"code", pkg.Name, strings.Join(names, ", ")}
			// A package that is taken only in part may be about something else.
			if isNew := !slices.Contains(packages(d.a.Code), pkg); level == purpose && isNew && strings.HasPrefix(pkg.Dir, d.b.Dir) {
				r.what = strings.TrimPrefix(firstSentence(pkg), "Package "+pkg.Name+" ") + "\n" + r.what
			}
			if level == named {
				rows = appendTo(rows, row{"code", "", pkg.Name})
			} else {
				rows = append(rows, r)
			}
		}
	}
	for i := 0; level == oneLine && i < len(rows); i++ {
		rows[i].what = display.Clip(rows[i].what, width-kindWidth-whereWidth(rows, "code"))
	}
	return rows
}

// exported lists the names that a package adds, less the operations, which have rows of their own.
func (d *Diff) exported(pkg *outline.Package) (names []string) {
	for _, piece := range d.added {
		for _, name := range piece.Names {
			isRoutine := piece.Owner != "" && (!token.IsExported(piece.Owner) || name == "String" || name == "At" || d.redefines(piece) ||
				slices.ContainsFunc(d.b.Operations, func(op outline.Binding) bool { return op.Piece == piece }))
			if piece.Package == pkg && (token.IsExported(name) || piece.IsFile) && !isRoutine && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func (d *Diff) redefinitions() (rows []row) {
	for _, r := range d.redefined {
		where := r.old.Home() + " -> " + r.new.Home()
		if r.kind == "hook" {
			where = r.old.Name() + " -> " + r.new.Name()
		}
		rows = appendTo(rows, row{r.kind + "s", where, r.name})
	}
	return rows
}

// losses names code only by whole packages: a function that B happens not to call is still there to inherit.
func (d *Diff) losses() []row {
	rows := language(d.a, d.b)
	for _, pkg := range without(packages(d.a.Code), append(packages(d.b.Code), d.a.Main)) {
		rows = appendTo(rows, row{"packages", "", pkg.Name})
	}
	return rows
}

func (d *Diff) inherited() (rows []row) {
	for _, op := range d.b.Operations {
		if outline.Find(d.a.Operations, op.Name) == op.Piece {
			rows = appendTo(rows, row{"operations", op.Piece.Home(), op.Name})
		}
	}
	return rows
}

// timing fills the rest of the page with the scripts whose timing changed, and names those that do not fit.
func (d *Diff) timing(p *page) {
	changed, same := timing.Scripts(d.course, d.a.Step, d.b.Step)
	switch {
	case changed == nil && same == 0:
		p.heading(display.Magenta, "Timing: they have no script in common")
		p.prose(display.Plain, "  ", fmt.Sprintf("Try: go tool course compare -steps %s,%s FILE", d.a.Name(), d.b.Name()))
		return
	case changed == nil:
		p.heading(display.Magenta, fmt.Sprintf("Timing: no change in the %d scripts that they share", same))
		return
	}
	p.heading(display.Magenta, fmt.Sprintf("Timing: what is printed after each line changes in %d of the %d scripts that they share", len(changed), len(changed)+same))
	const leftForNames = 3
	var shown []timing.Table
	var others, lines []string
	for _, script := range changed {
		if more := timing.Stack(p.Screen, append(shown, script)); len(p.lines)+len(more) <= pageHeight-leftForNames {
			shown, lines = append(shown, script), more
		} else {
			others = append(others, script.Name)
		}
	}
	p.add(lines...)
	if others != nil {
		p.add("")
		p.prose(display.Plain, "  ", "Not shown: "+display.Cell(strings.Join(others, ", ")))
	}
}
