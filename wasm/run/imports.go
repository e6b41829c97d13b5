package run

import (
	"context"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"example.com/vareffect/wasm"
)

// reads reports whether m can take input.
func reads(m *wasm.Module) bool {
	for i := range m.Imports() {
		if m.Name(i) == "fd_read" {
			return true
		}
	}
	return false
}

// offerImports adds just what the module asks for, since each function has to be compiled.
// Wazero's own WASI has 46, and no say in when output is flushed.
func (a *attempt) offerImports(ctx context.Context, engine wazero.Runtime) error {
	const wasi = "wasi_snapshot_preview1"
	hosts := map[string]wazero.HostModuleBuilder{}
	offer := func(from, name string, params, results int, f api.GoModuleFunc) {
		if hosts[from] == nil {
			hosts[from] = engine.NewHostModuleBuilder(from)
		}
		i32s := slices.Repeat([]api.ValueType{api.ValueTypeI32}, params)
		hosts[from].NewFunctionBuilder().WithGoModuleFunction(f, i32s, i32s[:results]).Export(name)
	}
	for i := range a.module.Imports() {
		switch name := a.module.Name(i); name {
		case "fd_write":
			offer(wasi, name, 4, 1, transfer(a.write, 1, 2))
		case "fd_read":
			offer(wasi, name, 4, 1, transfer(a.read, 0))
		case "proc_exit":
			offer(wasi, name, 1, 0, func(_ context.Context, _ api.Module, args []uint64) { a.stop(Exit(args[0])) })
		default:
			offer("env", "print", 1, 0, a.print)
		}
	}
	for _, host := range hosts {
		if _, err := host.Instantiate(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (a *attempt) print(_ context.Context, _ api.Module, args []uint64) {
	line := make([]byte, 0, len("-2147483648\n"))
	a.stop(a.out.Write(1, append(strconv.AppendInt(line, int64(api.DecodeI32(args[0])), 10), '\n')))
}

func (a *attempt) write(fd uint32, p []byte) (n int, more bool) {
	a.stop(a.out.Write(int(fd), p))
	return len(p), true
}

func (a *attempt) read(_ uint32, p []byte) (n int, more bool) {
	if a.in.MayWait() {
		a.stop(a.out.Flush())
	}
	n, err := a.in.Read(p)
	a.stop(err)
	return n, false // to fill another buffer might mean waiting
}

// WASI's error numbers.
const (
	badDescriptor = 8
	badAddress    = 21
)

// transfer makes fd_read or fd_write. Each takes a descriptor, the address and length of a list of
// buffers, and where to put the number of bytes moved. A buffer is two words: an address and a length.
func transfer(move func(fd uint32, p []byte) (n int, more bool), fds ...uint32) api.GoModuleFunc {
	errno := func(memory api.Memory, fd, list, count, result uint32) uint64 {
		if !slices.Contains(fds, fd) {
			return badDescriptor
		}
		buffers, ok := memory.Read(list, 8*count)
		if !ok || count > memory.Size()/8 {
			return badAddress
		}
		total := 0
		for more := true; more && len(buffers) > 0; buffers = buffers[8:] {
			p, ok := memory.Read(binary.LittleEndian.Uint32(buffers), binary.LittleEndian.Uint32(buffers[4:]))
			if !ok {
				return badAddress
			}
			if len(p) > 0 {
				var n int
				n, more = move(fd, p)
				total += n
			}
		}
		if !memory.WriteUint32Le(result, uint32(total)) {
			return badAddress
		}
		return 0
	}
	return func(_ context.Context, m api.Module, args []uint64) {
		args[0] = errno(m.Memory(), uint32(args[0]), uint32(args[1]), uint32(args[2]), uint32(args[3]))
	}
}
