package stage

import (
	"bytes"
	"fmt"
	"strings"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/emulate"
)

// A move is an instruction that has run, and how it has left things.
type move struct {
	line      asm.Line
	registers []int32 // w0 to w24; the rest hold only addresses
	changed   []int   // which of those
	frame     []int32 // the slots of the call in progress
}

// Step is -step. It holds back what the program writes until the line for its step is out.
func (p *product) Step(host driver.Host) error {
	out := host.Out
	var printed bytes.Buffer
	host.Out = &printed
	flush := func() {
		if printed.Len() > 0 {
			fmt.Fprintln(out, strings.TrimSuffix(printed.String(), "\n"))
			printed.Reset()
		}
	}
	defer flush()
	steps := 0
	return p.walk(host, func(m move) {
		if flush(); steps == 0 {
			fmt.Fprintf(out, "step  %-26s %-16s frame\n", "instruction", "registers")
		}
		var changes []string
		for _, r := range m.changed {
			changes = append(changes, fmt.Sprintf("w%d=%d", r, m.registers[r]))
		}
		steps++
		fmt.Fprintf(out, "%4d  %-26s %-16s %v\n", steps, m.line.Text, strings.Join(changes, " "), m.frame)
	})
}

// mostSlots is how much of a frame is shown.
const mostSlots = 12

// walk emulates a run, and shows see each instruction of the program's own functions, or with -step-runtime of all.
func (p *product) walk(host driver.Host, see func(move)) error {
	cpu, im, lines := p.emulator(host, true)
	defer p.count(host, cpu)
	at := make([]asm.Line, len(im.Code)/4)
	for _, line := range lines {
		at[line.Offset/4] = line // an instruction comes after its labels
	}
	registers := make([]int32, 25)
	bottoms := []uint64{cpu.Stack()} // where the stack has stood, on its way down to where it is
	for steps, all := 0, 0; ; all++ {
		line := at[cpu.Offset()/4]
		shown := p.shows(im, line.Offset, host.Runtime)
		if shown && steps == host.Most {
			return stepper.ErrStopped
		} else if all%(1<<16) == 0 {
			host.Poll()
		}
		for r := 0; shown && r < len(registers); r++ {
			registers[r] = cpu.W(uint32(r))
		}
		err := cpu.Run(1)
		for bottoms[len(bottoms)-1] < cpu.Stack() {
			bottoms = bottoms[:len(bottoms)-1]
		}
		if bottoms[len(bottoms)-1] > cpu.Stack() {
			bottoms = append(bottoms, cpu.Stack())
		}
		if shown {
			m := move{line: line, frame: frame(cpu, bottoms)}
			for r, before := range registers {
				if registers[r] = cpu.W(uint32(r)); registers[r] != before {
					m.changed = append(m.changed, r)
				}
			}
			m.registers, steps = registers, steps+1
			see(m)
		}
		if err != nil {
			return ended(err)
		}
	}
}

// frame returns the slots of the newest frame, which come after its return address.
func frame(cpu *emulate.CPU, bottoms []uint64) (slots []int32) {
	if n := len(bottoms); n > 1 {
		for at := bottoms[n-1] + 8; at < bottoms[n-2] && len(slots) < mostSlots; at += 4 {
			slots = append(slots, cpu.Word(at))
		}
	}
	return slots
}
