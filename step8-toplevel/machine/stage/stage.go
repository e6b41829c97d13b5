// Package stage makes the machine stage's command: the flow stage's, with a machine after it.
package stage

import (
	"errors"
	"strconv"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step8-toplevel/flow/opt"
	flow "example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/machine/arm64"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/emulate"
	"example.com/vareffect/step8-toplevel/machine/internal/amd64"
	"example.com/vareffect/step8-toplevel/machine/lower"
	"example.com/vareffect/step8-toplevel/machine/regs"
	"example.com/vareffect/wasm"
)

// Parts are what the back end is made of. An exercise replaces one.
type Parts struct {
	lower.Parts // whose Target is the one for arm64
	Optimise    func(*opt.Optimiser)
	Emulate     func(c *emulate.CPU, instruction uint32) bool // for an instruction that the emulator does not know
}

// Ours returns the course's own parts.
func Ours() Parts {
	return Parts{Parts: lower.Parts{Target: arm64.Target{}, Allocate: regs.Colour, Sequence: lower.Sequence}, Optimise: opt.Optimise}
}

// New returns the command.
func New(parts Parts) driver.Step {
	step := flow.New(parts.Optimise)
	step.Name, step.Summary = "machine", "compiles the functional language to arm64 or amd64 code"
	step.Switches = append(step.Switches, driver.Switch{Flag: "emulate", Help: "-run, on our arm64 emulator"})
	step.BackEnd = &driver.BackEnd{
		Make: func(s *driver.Session, m *wasm.Module) driver.Product {
			return &product{s: s, parts: parts, module: m}
		},
		Runs: []string{"count", "emulate"},
		Help: map[string]string{
			"o":            "write a static Linux executable to `FILE`, or assembly if that ends in .s",
			"run":          "run the code on the processor",
			"count":        "-emulate, and write the number of instructions, loads and stores that ran to standard error",
			"step":         "-emulate, and print each instruction with the registers that it changes and the frame",
			"step-runtime": "-step, but into the functions of the run-time system too",
		},
		Settings: []driver.Setting{
			{Flag: "target", Help: "make code for `MACHINE`, arm64 or amd64 (default arm64 as text, and else this computer's)", Check: checkTarget},
			{Flag: "registers", Help: "allocate only `N` registers; with 0 every value is in the frame", Check: checkRegisters},
		},
	}
	return step
}

func (p Parts) target(name string) asm.Target {
	if name == "amd64" {
		return amd64.Target{}
	}
	return p.Target
}

func checkTarget(name string) error {
	if name != "arm64" && name != "amd64" {
		return errors.New("expected arm64 or amd64")
	}
	return nil
}

func checkRegisters(text string) error {
	if n, err := strconv.Atoi(text); err != nil || n < 0 {
		return errors.New("expected a number from 0 up")
	}
	return nil
}
