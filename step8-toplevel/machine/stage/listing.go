package stage

import (
	"fmt"
	"io"
	"strings"

	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/machine/asm"
)

// shows reports whether the code at an offset is the program's own, or else whether all of it is wanted.
func (p *product) shows(im *asm.Image, offset int, all bool) bool {
	s := im.SymbolAt(offset)
	return all || s.Start <= offset && 0 <= s.Func && s.Func < p.module.Len() && !p.module.IsRuntime(s.Func)
}

// list writes assembly. A comment names the value that some instructions compute, and the line that it comes from.
func (p *product) list(w io.Writer, im *asm.Image, lines []asm.Line) {
	comment := "//"
	if p.s.Setting("target") == "amd64" {
		comment = "#"
	}
	said := ""
	for _, line := range lines {
		switch note := noteOn(line); {
		case !p.shows(im, line.Offset, p.s.On("runtime")):
		case line.Size == 0:
			fmt.Fprintln(w, line.Text)
			said = ""
		case note == said || note == "":
			fmt.Fprintf(w, "  %s\n", line.Text)
		default:
			fmt.Fprintf(w, "  %-30s %s %s\n", line.Text, comment, note)
			said = note
		}
	}
}

func noteOn(line asm.Line) string {
	var notes []string
	if v := line.For; v != nil {
		if phrase, ok := v.Source.Phrase.(stepper.Phrase); ok {
			notes = append(notes, fmt.Sprint("line ", phrase.First.Line()))
		}
		if v.Op.Gives() && v.Source.Name != "" {
			notes = append(notes, v.String())
		}
	}
	return strings.Join(notes, ": ")
}
