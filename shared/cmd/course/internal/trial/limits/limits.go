// Package limits ends a test program that runs away with memory, and says why.
// Package trial compiles a copy of this file into each exercise that it tests.
package limits

import (
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// MaxStack is what one goroutine may take. Go's own limit is 1 GB, which takes long to reach.
	MaxStack = 64 << 20
	// MaxMemory leaves room for the tool within Gradescope's 768 MB.
	MaxMemory = 512 << 20
)

// ErrMemory is the reason for a test that went past [MaxMemory].
var ErrMemory = fmt.Errorf("out of memory: more than %d MiB in use; look for an endless loop or recursion", MaxMemory>>20)

// Enforce puts this process under the limits.
func Enforce() {
	debug.SetMaxStack(MaxStack)
	debug.SetMemoryLimit(MaxMemory * 3 / 4) // so that garbage is collected before it counts
	go func() {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		for range time.Tick(10 * time.Millisecond) {
			if metrics.Read(heap); heap[0].Value.Uint64() > MaxMemory {
				fmt.Fprintf(os.Stderr, "\n%v\n", ErrMemory)
				os.Exit(2)
			}
		}
	}()
}
