package step

import (
	"fmt"
	"io"

	"example.com/vareffect/wasm"
)

// A Host is the streams that a module's imports reach. Those that it uses must be set.
type Host struct {
	In       io.Reader
	Out, Err io.Writer
}

// An Exit is the status with which a module has ended its own run.
type Exit int

func (e Exit) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// What a function of WASI returns.
const success, badDescriptor = 0, 8

// callHost runs an import: print, or one of three functions of WASI.
func (m *Machine) callHost(name string, args []int32) (results []int32, err error) {
	switch {
	case name == "print":
		_, err := fmt.Fprintln(m.host.Out, args[0])
		return nil, err
	case name == "proc_exit":
		return nil, Exit(args[0])
	case name == "fd_read" && args[0] == 0:
		return []int32{success}, m.transfer(m.host.In.Read, args[1], args[2], args[3])
	case name == "fd_write" && args[0] == 1:
		return []int32{success}, m.transfer(m.host.Out.Write, args[1], args[2], args[3])
	case name == "fd_write" && args[0] == 2:
		return []int32{success}, m.transfer(m.host.Err.Write, args[1], args[2], args[3])
	case name == "fd_read", name == "fd_write":
		return []int32{badDescriptor}, nil
	}
	return nil, fmt.Errorf("the host has no function %q", name)
}

// transfer reads or writes a list of buffers, each an address and a length, until one is
// not moved whole. It stores the number of bytes that were moved at the address report.
func (m *Machine) transfer(move func([]byte) (int, error), list, count, report int32) error {
	total := 0
	for i := range count {
		length, err := m.load(wasm.OpLoad, list, 8*i+4)
		if err != nil {
			return err
		}
		address, _ := m.load(wasm.OpLoad, list, 8*i) // it is below the length
		buffer, err := m.bytes(address, 0, length)
		if err != nil {
			return err
		}
		n, err := move(buffer)
		if err != nil && err != io.EOF {
			return err
		}
		if total += n; n < len(buffer) {
			break
		}
	}
	return m.store(wasm.OpStore, report, 0, int32(total))
}
