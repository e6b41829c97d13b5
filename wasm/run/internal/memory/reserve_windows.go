package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// reserve returns addresses that cannot be used until they are committed, or nil.
func reserve(size int) []byte {
	start, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE, windows.PAGE_READWRITE)
	if err != nil {
		return nil
	}
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&start)), size)
}

func commit(space []byte) bool {
	_, err := windows.VirtualAlloc(address(space), uintptr(len(space)), windows.MEM_COMMIT, windows.PAGE_READWRITE)
	return err == nil
}

func release(space []byte) { _ = windows.VirtualFree(address(space), 0, windows.MEM_RELEASE) }

func address(space []byte) uintptr { return uintptr(unsafe.Pointer(&space[0])) }
