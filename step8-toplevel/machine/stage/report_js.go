package stage

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/lower"
)

// What the playground is told. Its types.js and stepper/types.js describe each field.

const view = "assembly"

type object = map[string]any

// mostRows is more assembly than anybody reads.
const mostRows = 3000

// Report gives the lines of [product.Print], each with its encoding and its phrase.
func (p *product) Report() (string, any, bool) {
	im, lines := p.compile("arm64", lower.Options{Listing: true, Linux: true})
	arm64 := p.s.Setting("target") != "amd64"
	lines = slices.DeleteFunc(lines, func(line asm.Line) bool { return !p.shows(im, line.Offset, p.s.On("runtime")) })
	rows := []object{}
	for _, line := range lines[:min(len(lines), mostRows)] {
		r, code := row(line), im.Code[line.Offset:][:line.Size]
		if r["code"] = fmt.Sprintf("% x", code); arm64 && len(code) == 4 {
			r["code"] = fmt.Sprintf("%08x", binary.LittleEndian.Uint32(code))
		}
		rows = append(rows, r)
	}
	return view, object{"rows": rows, "omitted": len(lines) - len(rows)}, arm64
}

func row(line asm.Line) object {
	r := object{"text": line.Text}
	if v := line.For; v != nil {
		if phrase, ok := v.Source.Phrase.(stepper.Phrase); ok {
			from, _ := phrase.First.Columns()
			_, to := phrase.Last.Columns()
			if phrase.Last.Line() != phrase.First.Line() {
				to = -1
			}
			r["at"] = object{"line": phrase.First.Line(), "from": from, "to": to}
		}
		if v.Op.Gives() && v.Source.Name != "" {
			r["value"] = v.String()
		}
	}
	return r
}

// Record gives the moves of [product.Step], and the functions that they are in.
func (p *product) Record(host driver.Host) any {
	var printed strings.Builder
	host.Out, host.Err = &printed, &printed
	states, seen := []object{{}}, map[int]bool{}
	flush := func() {
		states[len(states)-1]["printed"] = printed.String()
		printed.Reset()
	}
	var err error
	abandoned := source.Catch(func() {
		err = p.walk(host, func(m move) {
			flush()
			seen[m.line.Offset] = true
			states = append(states, object{"offset": m.line.Offset, "registers": slices.Clone(m.registers), "changed": m.changed, "slots": m.frame})
		})
	})
	flush()
	ending := "result"
	if abandoned != nil || err == stepper.ErrStopped {
		ending = "stopped"
	} else if err != nil {
		ending = "trap"
	}
	return object{"code": p.functionsAt(host, seen), "states": states, "ending": ending}
}

// functionsAt lists each function that has one of the offsets, as the emulator has it.
func (p *product) functionsAt(host driver.Host, offsets map[int]bool) [][]object {
	_, im, lines := p.emulator(host, true)
	functions := [][]object{}
	for len(lines) > 0 {
		var own []asm.Line
		for end := im.SymbolAt(lines[0].Offset).End; len(lines) > 0 && lines[0].Offset < end; lines = lines[1:] {
			own = append(own, lines[0])
		}
		if slices.ContainsFunc(own, func(line asm.Line) bool { return offsets[line.Offset] }) {
			rows := make([]object, len(own))
			for i, line := range own {
				if rows[i] = row(line); line.Size > 0 {
					rows[i]["offset"] = line.Offset
				}
			}
			functions = append(functions, rows)
		}
	}
	return functions
}
