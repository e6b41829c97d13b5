package graph

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/vareffect/wasm"
)

func (f *Func) String() string { return f.Module.ID(f.Index) }

func (b *Block) String() string { return "b" + strconv.Itoa(int(b.now().number)) }

// String is a constant's value, or else a number that no pass changes, with the variable's name if there is one.
func (v *Value) String() string { return string(v.appendName(nil)) }

func (v *Value) appendName(text []byte) []byte {
	switch {
	case v.Op == Const:
		return strconv.AppendInt(text, int64(v.Arg), 10)
	case v.Source.Name != "":
		text = append(append(text, v.Source.Name...), '.')
	default:
		text = append(text, 'v')
	}
	return strconv.AppendInt(text, int64(v.number), 10)
}

// Line shows how v is computed.
func (f *Func) Line(v *Value) string { return string(f.appendLine(nil, v)) }

func (f *Func) appendLine(text []byte, v *Value) []byte {
	if v.Op.Gives() {
		text = append(v.appendName(text), " = "...)
	}
	text = append(text, v.Op.String()...)
	gap := " "
	part := func(s string) { text, gap = append(append(text, gap...), s...), ", " }
	switch v.Op {
	case Call, TailCall:
		part(f.Module.ID(wasm.FuncIndex(v.Arg)))
	case GlobalGet, GlobalSet:
		part(f.globalID(v.Arg))
	}
	for i, arg := range v.Args {
		if part(""); v.Op == Phi {
			text = append(append(text, v.Block.Preds[i].String()...), ": "...)
		}
		if text = arg.Now().appendName(text); i == 0 && v.Arg != 0 && (v.Op.Loads() || v.Op.Writes()) {
			text = strconv.AppendUint(append(text, '+'), uint64(uint32(v.Arg)), 10)
		}
	}
	if v.Op.exits() {
		for _, next := range v.Block.Succs {
			part(next.String())
		}
	}
	return text
}

func (p *Program) globalID(g int32) string {
	if int(g) >= len(p.globals) {
		p.globals = p.Module.GlobalIDs()
	}
	return p.globals[g]
}

// AppendText appends all of f.
func (f *Func) AppendText(text []byte) []byte {
	text = append(append(append(text, "func "...), f.String()...), '(')
	for i, param := range f.Blocks[0].Phis {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = param.appendName(text)
	}
	text = append(text, ")\n"...)
	for _, b := range f.Blocks {
		text = f.appendBlock(text, b)
	}
	return text
}

func (f *Func) appendBlock(text []byte, b *Block) []byte {
	text = append(append(text, b.String()...), ":\n"...)
	for _, list := range [2][]*Value{b.Phis, b.Values} {
		for _, v := range list {
			if v.Op != Param {
				text = append(f.appendLine(append(text, "  "...), v), '\n')
			}
		}
	}
	return text
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\l`)

// AppendDot appends f as a cluster in Graphviz's format.
func (f *Func) AppendDot(text []byte) []byte {
	heading, _, _ := strings.Cut(string(f.AppendText(nil)), "\n")
	text = fmt.Appendf(text, "  subgraph cluster_%d {\n    label=\"%s\"\n", f.Index, dotEscapes.Replace(heading))
	for _, b := range f.Blocks {
		text = fmt.Appendf(text, "    f%d_%s [label=\"%s\"]\n", f.Index, b, dotEscapes.Replace(string(f.appendBlock(nil, b))))
		for _, next := range b.Succs {
			text = fmt.Appendf(text, "    f%d_%s -> f%[1]d_%[3]s\n", f.Index, b, next)
		}
	}
	return append(text, "  }\n"...)
}
