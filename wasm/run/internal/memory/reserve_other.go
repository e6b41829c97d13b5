//go:build !linux && !darwin && !windows

package memory

// Here no addresses are reserved, so memories are on Go's heap.

func reserve(int) []byte { return nil }
func commit([]byte) bool { return false }
func release([]byte)     {}
