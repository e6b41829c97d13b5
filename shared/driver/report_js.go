package driver

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"strings"
	"syscall/js"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// What a step tells the playground, whose types.js describes each report.

// Beyond these, a drawing would be of no use.
const (
	maxOutlined = 20_000 // bytes of a program
	maxRows     = 3_000  // lines of a module
)

type object = map[string]any

func post(report object) { playground.Call("report", report) }

// postLine says whether more lines of the kind are wanted. Strings cross to JavaScript faster than objects.
func postLine(kind, text string) bool { return playground.Call("line", kind, text).Bool() }

func postJSON(kind string, data any) {
	text, err := json.Marshal(data)
	if err != nil {
		source.Abort(err)
	}
	post(object{"kind": kind, "json": string(text)})
}

func toJS(data []byte) js.Value {
	bytes := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(bytes, data)
	return bytes
}

// A stream reports each line that is written to it, until the playground wants no more.
type stream struct {
	kind    string
	full    func() // if set, is called then
	partial string
	closed  bool
}

func (s *stream) Write(p []byte) (int, error) {
	if s.closed {
		return len(p), nil
	}
	lines := strings.Split(s.partial+string(p), "\n")
	s.partial = lines[len(lines)-1]
	for i := 0; i < len(lines)-1 && !s.closed; i++ {
		s.closed = !postLine(s.kind, lines[i])
	}
	if s.closed && s.full != nil {
		s.full()
	}
	return len(p), nil
}

func place(at source.Span) object {
	from, to := at.Columns()
	return object{"line": at.Line(), "from": from, "to": to}
}

func reportError(err error, step Step) {
	report := object{"kind": "error", "message": err.Error(), "hint": source.Hint(err)}
	if e, ok := errors.AsType[*source.Error](err); ok {
		report["message"], report["at"] = e.Message, place(e.At)
	}
	if t, ok := errors.AsType[*trap](err); ok {
		if t.in != (source.Span{}) {
			report["within"] = object{"name": t.in.String(), "at": place(t.in)}
		}
		if step.BackEnd != nil { // whose stack is not the browser's
			report["hint"] = strings.TrimSpace(strings.TrimPrefix(t.hint(), "hint:"))
		} else if t.cause == "stack overflow" {
			report["hint"] = "a browser has room for only thousands of nested calls; the command line has more"
		}
	}
	post(report)
}

// reportOutline scans the text again, so that a parser that nobody watches need not note its tokens.
func reportOutline(outline *scan.Outline, text string) {
	var tokens, phrases []any
	source.Catch(func() { // what cannot be scanned has no tokens
		for s := scan.Text(text); outline.Lexicon != nil; {
			token := s.Next(outline.Lexicon)
			if token.Text() == "" {
				break
			}
			tokens = append(tokens, object{"type": tokenType(token), "at": place(token.Span)})
		}
	})
	for _, p := range outline.Phrases {
		phrases = append(phrases, object{"role": string(p.Role), "after": place(p.After), "last": place(p.Last)})
	}
	post(object{"kind": "outline", "tokens": tokens, "phrases": phrases})
}

func tokenType(token scan.Token) string {
	switch first := token.Text()[0]; {
	case token.Kind == scan.End:
		return "end"
	case token.Kind == scan.Number:
		return "number"
	case token.Kind.Fixed() && 'a' <= first && first <= 'z':
		return "keyword"
	}
	return "plain"
}

// reportModule pairs the lines of a module's text with the allocator's labels.
// The text has an instruction a line, so the nth that is about a local is the nth such instruction.
func reportModule(m *wasm.Module, binary []byte) {
	var labels []any
	for i := m.Imports(); i < m.Len(); i++ {
		for instr, label := range m.Func(i).Body.Labelled() {
			if placed, ok := label.(wasm.Placed); ok {
				label = placed.Label
			}
			if instr.Op == wasm.OpLocalGet || instr.Op == wasm.OpLocalSet || instr.Op == wasm.OpLocalTee {
				labels = append(labels, label)
			}
		}
	}
	lines := strings.Split(strings.TrimSuffix(m.Text(), "\n"), "\n")
	var rows []any
	for _, line := range lines[:min(len(lines), maxRows)] {
		row := object{"text": line}
		if op, local, _ := strings.Cut(strings.TrimSpace(line), " "); strings.HasPrefix(op, "local.") {
			row["local"] = local
			if name, ok := labels[0].(source.Span); ok {
				row["variable"], row["position"] = name.String(), name.Position()
			}
			labels = labels[1:]
		}
		rows = append(rows, row)
	}
	post(object{"kind": "module", "rows": rows, "omitted": len(lines) - len(rows), "binary": base64.StdEncoding.EncodeToString(binary)})
}
