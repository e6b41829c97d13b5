//go:build linux || darwin

package memory

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// reserve returns addresses that cannot be used until they are committed, or nil.
func reserve(size int) []byte {
	space, _ := unix.Mmap(-1, 0, size, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	// Huge pages take 512 times fewer faults to fill, but a small program should not wait for one.
	const small, adviseHugePages = 2 << 20, 14
	if runtime.GOOS == "linux" && len(space) > small {
		_ = unix.Madvise(space[small:], adviseHugePages) // only advice
	}
	return space
}

func commit(space []byte) bool { return unix.Mprotect(space, unix.PROT_READ|unix.PROT_WRITE) == nil }

func release(space []byte) { _ = unix.Munmap(space) }
