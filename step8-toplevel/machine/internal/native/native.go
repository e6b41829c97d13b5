// Package native runs an image on the processor, in a second copy of this program.
//
// Go can neither interrupt a machine's code nor survive its faults. But a process can be killed, and its
// death is only news to its parent. The child asks the parent for all its input and output, through pipes.
package native

import (
	"bufio"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/wasm/step"
)

// ErrCannotStart means that none of the program has run.
var ErrCannotStart = errors.New("native code cannot be started here")

// childMark is in the environment of the child.
const childMark = "VAREFFECT_NATIVE_CHILD"

// A message from the child is one of these in a byte, a number in four, and for a write that many bytes.
const (
	started    = iota
	wantsInput // the reply is all that is ready
	tookInput  // and this many bytes of that were read; the rest is for the next program
	wroteOut
	wroteErr
	exited
	trapped // a stepper.Crash follows
)

// fromOutside is the deaths that are no fault of the code. A system that is out of memory kills.
var fromOutside = []string{"signal: killed", "signal: interrupt", "signal: terminated", "signal: hangup"}

// Run runs an image that is for this machine. It fails as [asm.Host.Serve] does.
func Run(im *asm.Image, host driver.Host) error {
	self, err := os.Executable()
	if err != nil || !possible {
		return ErrCannotStart
	}
	child := exec.CommandContext(host.Context, self)
	// Its one busy thread can never be stopped, so nothing in Go may wait for that.
	child.Env = append(os.Environ(), childMark+"=1", "GOMAXPROCS=2", "GOGC=off", "GOMEMLIMIT=off", "GODEBUG=asyncpreemptoff=1", "GOTRACEBACK=none")
	to, _ := child.StdinPipe() // if either fails, so does Start
	messages, _ := child.StdoutPipe()
	if child.Start() != nil {
		return ErrCannotStart
	}
	defer child.Wait()
	defer child.Process.Kill()
	from, replies := bufio.NewReaderSize(messages, 64<<10), pipe{to: to}
	if gob.NewEncoder(to).Encode(im) != nil {
		return ErrCannotStart
	}
	if _, _, err := receive(from); err != nil {
		return ErrCannotStart
	}
	for {
		if from.Buffered() == 0 {
			host.Poll()
		}
		kind, n, err := receive(from)
		switch {
		case err != nil: // it died
			child.Wait()
			if how := child.ProcessState.String(); slices.Contains(fromOutside, how) {
				return fmt.Errorf("the program was ended from outside (%s)", how)
			}
			return &stepper.Crash{Cause: im.Causes[asm.Fault]}
		case kind == wantsInput:
			host.Poll()
			if _, err = host.Input.Peek(1); err == nil || err == io.EOF {
				ready, _ := host.Input.Peek(host.Input.Buffered())
				err = replies.send(wantsInput, len(ready), ready)
			}
		case kind == tookInput:
			host.Input.Discard(n)
		case kind == wroteOut:
			err = pass(host.Out, from, n)
		case kind == wroteErr:
			err = pass(host.Err, from, n)
		case kind == exited:
			return step.Exit(n)
		default:
			crash := new(stepper.Crash)
			if err = gob.NewDecoder(from).Decode(crash); err == nil {
				return crash
			}
		}
		if err != nil {
			return err
		}
	}
}

// A pipe keeps its buffer, as the child collects no garbage.
type pipe struct {
	to      io.Writer
	message []byte
}

func (p *pipe) send(kind byte, n int, bytes []byte) error {
	p.message = append(binary.LittleEndian.AppendUint32(append(p.message[:0], kind), uint32(n)), bytes...)
	_, err := p.to.Write(p.message)
	return err
}

func receive(r *bufio.Reader) (kind byte, n int, err error) {
	head, err := r.Peek(5)
	if err != nil {
		return 0, 0, err
	}
	defer r.Discard(5)
	return head[0], int(binary.LittleEndian.Uint32(head[1:])), nil
}

// pass copies n bytes.
func pass(w io.Writer, r *bufio.Reader, n int) error {
	for n > 0 {
		bytes, err := r.Peek(min(n, r.Size()))
		if err == nil {
			_, err = w.Write(bytes)
		}
		if err != nil {
			return err
		}
		r.Discard(len(bytes))
		n -= len(bytes)
	}
	return nil
}
