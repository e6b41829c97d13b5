//go:build amd64 || arm64

package native

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func reserve(bytes int) ([]byte, error) {
	address, err := windows.VirtualAlloc(0, uintptr(bytes), windows.MEM_RESERVE, windows.PAGE_NOACCESS)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(unsafe.Add(nil, address)), bytes), nil
}

func permit(pages []byte, run bool) error {
	address, size := uintptr(unsafe.Pointer(&pages[0])), uintptr(len(pages))
	if run {
		return windows.VirtualProtect(address, size, windows.PAGE_EXECUTE_READ, new(uint32))
	}
	_, err := windows.VirtualAlloc(address, size, windows.MEM_COMMIT, windows.PAGE_READWRITE)
	return err
}
