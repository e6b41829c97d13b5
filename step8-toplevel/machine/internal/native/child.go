//go:build (linux || darwin || windows) && (amd64 || arm64)

package native

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"os"
	"unsafe"

	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

const possible = true

// cpu is the registers that matter while the code waits for its host.
var cpu struct {
	args        [4]int32
	hot         [4]uint64
	pc, sp      uint64
	base, limit uint64
	goes        [2]uint64 // what Go must get back: its stack, and on arm64 its return address
}

var parent = pipe{to: os.Stdout}

// resume goes on from cpu, and returns when the code next calls its host.
func resume()

// The child never gets to main, so any program that imports this package can be one.
func init() {
	if os.Getenv(childMark) == "" {
		return
	}
	im, in := new(asm.Image), bufio.NewReader(os.Stdin)
	if gob.NewDecoder(in).Decode(im) != nil {
		os.Exit(1)
	}
	host, err := load(im)
	if err != nil {
		os.Exit(1)
	}
	input := listen(in)
	host.Host = step.Host{In: input, Out: output(wroteOut), Err: output(wroteErr)}
	for err = parent.send(started, 0, nil); err == nil; {
		resume()
		cpu.args[0], err = host.Serve(cpu.args, cpu.pc, cpu.sp)
	}
	parent.send(tookInput, input.taken, nil)
	if status, ok := errors.AsType[step.Exit](err); ok {
		parent.send(exited, int(status), nil)
	} else if crash, ok := errors.AsType[*stepper.Crash](err); ok {
		parent.send(trapped, 0, nil)
		gob.NewEncoder(os.Stdout).Encode(crash)
	}
	os.Exit(0)
}

// load reserves every address that the code can make, so that a wrong one is sure to fault.
func load(im *asm.Image) (*asm.Host, error) {
	const reach = 1<<32 + 1<<31 + wasm.PageSize // an address, an offset and a word
	codeBytes := (len(im.Code) + wasm.PageSize) &^ (wasm.PageSize - 1)
	staticsAt := codeBytes + im.Margin + asm.StackBytes
	base := staticsAt + im.Statics
	all, err := reserve(base + reach)
	if err != nil {
		return nil, err
	}
	start := uint64(uintptr(unsafe.Pointer(&all[0])))
	host := &asm.Host{Image: im, Code: start, Memory: all[base:][:im.Pages*wasm.PageSize]}
	if err := permit(all[:base+len(host.Memory)], false); err != nil {
		return nil, err
	}
	copy(all, im.Code)
	copy(host.Memory, im.Data)
	im.WriteTable(all[staticsAt:], start)
	host.Word = func(at uint64) uint64 { return binary.LittleEndian.Uint64(all[at-start:]) }
	host.Grow = func(bytes int) bool {
		if permit(all[base+len(host.Memory):][:bytes], false) != nil {
			return false
		}
		host.Memory = host.Memory[:len(host.Memory)+bytes]
		return true
	}
	cpu.pc, cpu.sp, cpu.base = start+uint64(im.Entry), start+uint64(staticsAt), start+uint64(base)
	cpu.limit = cpu.sp - asm.StackBytes
	return host, permit(all[:codeBytes], true)
}

// An output sends each write at once, so that a fault loses nothing.
type output byte

func (kind output) Write(p []byte) (int, error) {
	p = p[:min(len(p), 1<<16)]
	return len(p), parent.send(byte(kind), len(p), p)
}

// An input gives the program a line at a time of the parent's replies.
type input struct {
	replies chan []byte
	ready   []byte
	taken   int
}

// listen also ends this process if the parent has gone, though the code be in an endless loop.
func listen(in *bufio.Reader) *input {
	replies := make(chan []byte)
	go func() {
		var reply bytes.Buffer
		for {
			_, n, err := receive(in)
			if reply.Reset(); err != nil || pass(&reply, in, n) != nil {
				os.Exit(1)
			}
			replies <- reply.Bytes()
		}
	}()
	return &input{replies: replies}
}

func (in *input) Read(p []byte) (int, error) {
	if in.taken == len(in.ready) {
		if err := errors.Join(parent.send(tookInput, in.taken, nil), parent.send(wantsInput, 0, nil)); err != nil {
			return 0, err
		}
		in.ready, in.taken = <-in.replies, 0
	}
	line := in.ready[in.taken:]
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		line = line[:end+1]
	}
	n := copy(p, line)
	in.taken += n
	return n, nil
}
