package stage

import (
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step8-toplevel/flow/dataflow"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/internal/interpret"
)

// A product is a graph, for the driver to print, write or run.
type product struct {
	s *driver.Session
	*graph.Program
}

func (p product) Print(w io.Writer) { w.Write(p.text((*graph.Func).AppendText, "\n")) }

func (p product) File(name string, _ io.Writer) ([]byte, fs.FileMode) {
	if strings.EqualFold(filepath.Ext(name), ".dot") {
		return fmt.Appendf(nil, "digraph {\n  node [shape=box, fontname=monospace]\n%s}\n", p.text((*graph.Func).AppendDot, "")), 0o666
	}
	return p.text((*graph.Func).AppendText, "\n"), 0o666
}

func (p product) text(appendFunc func(*graph.Func, []byte) []byte, between string) (text []byte) {
	for _, f := range p.Funcs {
		if shows(p.s, f) {
			if text != nil {
				text = append(text, between...)
			}
			text = appendFunc(f, text)
		}
	}
	return text
}

func (p product) Run(host driver.Host) error {
	operations, err := interpret.Run(p.Program, host)
	if p.s.On("count") {
		fmt.Fprintf(host.Err, "%d operations\n", operations)
	}
	return err
}

func explainLive(w io.Writer, f *graph.Func) {
	if w == nil {
		return
	}
	in, _ := dataflow.Live(f)
	for _, b := range f.Blocks[1:] {
		names := "nothing"
		if live := in[b.ID].AppendTo(nil); live != nil {
			names = strings.ReplaceAll(strings.Trim(fmt.Sprint(live), "[]"), " ", ", ")
		}
		fmt.Fprintf(w, ";; live %s: into %s: %s\n", f, b, names)
	}
}
