package stage

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/flow/graph"
	flow "example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/emulate"
	"example.com/vareffect/step8-toplevel/machine/internal/elf"
	"example.com/vareffect/step8-toplevel/machine/internal/native"
	"example.com/vareffect/step8-toplevel/machine/lower"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// A product is a module that is still to be compiled, as what to make of it depends on what is asked.
type product struct {
	s      *driver.Session
	parts  Parts
	module *wasm.Module
}

// compile is the whole back end. The target is the one to use if -target does not say.
func (p *product) compile(target string, o lower.Options) (*asm.Image, []asm.Line) {
	g := flow.Graph(p.s, lower.WithSystem(p.module), p.parts.Optimise)
	o.Parts, o.File, o.Registers = p.parts.Parts, p.s.File(), math.MaxInt
	o.Target = p.parts.target(cmp.Or(p.s.Setting("target"), target))
	if n, err := strconv.Atoi(p.s.Setting("registers")); err == nil {
		o.Registers = n
	}
	quiet := *p.s // if it is compiled again, it has all been said
	o.Explain = func(f *graph.Func) io.Writer { return flow.Explainer(p.s, f) }
	defer func() { p.s, quiet.Trace, quiet.Explain = &quiet, nil, nil }()
	return lower.Program(g, o)
}

func (p *product) Print(w io.Writer) {
	im, lines := p.compile("arm64", lower.Options{Listing: true, Linux: true})
	io.WriteString(w, p.parts.target(p.s.Setting("target")).Shape().Preamble)
	p.list(w, im, lines)
}

func (p *product) File(name string, remarks io.Writer) ([]byte, fs.FileMode) {
	if strings.EqualFold(filepath.Ext(name), ".s") {
		var text bytes.Buffer
		p.Print(&text)
		return text.Bytes(), 0o666
	}
	if runtime.GOOS != "linux" {
		fmt.Fprintf(remarks, "machine: %s is for Linux; -run runs the program here.\n", source.Escape(name))
	}
	im, _ := p.compile(runtime.GOARCH, lower.Options{Linux: true})
	return elf.File(im, p.parts.target(cmp.Or(p.s.Setting("target"), runtime.GOARCH)).Shape().ELF), 0o777
}

func (p *product) Run(host driver.Host) error {
	target := cmp.Or(p.s.Setting("target"), runtime.GOARCH)
	emulated := p.s.On("emulate") || p.s.On("count") || runtime.GOARCH == "wasm"
	if !emulated && target == runtime.GOARCH {
		im, _ := p.compile(target, lower.Options{})
		if err := native.Run(im, host); err != native.ErrCannotStart {
			return ended(err)
		}
	}
	cpu, _, _ := p.emulator(host, false)
	if !emulated {
		fmt.Fprintln(host.Err, "machine: the code cannot be started on this processor, so the emulator runs it")
	}
	err := cpu.Run(0)
	for ; err == nil; err = cpu.Run(1 << 16) {
		host.Poll()
	}
	p.count(host, cpu)
	return ended(err)
}

func (p *product) emulator(host driver.Host, listing bool) (*emulate.CPU, *asm.Image, []asm.Line) {
	if p.s.Setting("target") == "amd64" {
		source.Abort(fmt.Errorf("the emulator runs only arm64 code; leave out -target, or write the amd64 code with -o"))
	}
	im, lines := p.compile("arm64", lower.Options{Listing: listing})
	return emulate.New(im, host, p.parts.Emulate), im, lines
}

func (p *product) count(host driver.Host, cpu *emulate.CPU) {
	if n := cpu.Counts(); p.s.On("count") {
		fmt.Fprintf(host.Err, "%d instructions, %d loads, %d stores\n", n.Instructions, n.Loads, n.Stores)
	}
}

// ended is nil for a run that has gone well.
func ended(err error) error {
	if err == step.Exit(0) {
		return nil
	}
	return err
}
