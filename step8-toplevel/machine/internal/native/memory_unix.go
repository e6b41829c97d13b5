//go:build (linux || darwin) && (amd64 || arm64)

package native

import "golang.org/x/sys/unix"

// reserve takes addresses, but no memory.
func reserve(bytes int) ([]byte, error) {
	return unix.Mmap(-1, 0, bytes, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
}

// permit lets pages be read, and either run or written.
func permit(pages []byte, run bool) error {
	if run {
		return unix.Mprotect(pages, unix.PROT_READ|unix.PROT_EXEC)
	}
	return unix.Mprotect(pages, unix.PROT_READ|unix.PROT_WRITE)
}
