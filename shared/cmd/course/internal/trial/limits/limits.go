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

// These leave room for the tool within Gradescope's 768 MB, even though a program overshoots before it is caught.
const (
	maxStack  = 128 << 20
	maxMemory = 384 << 20
)

func init() {
	debug.SetMaxStack(maxStack)
	debug.SetMemoryLimit(maxMemory * 3 / 4) // so that garbage is collected before it counts
	go watch()
}

func watch() {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	for range time.Tick(5 * time.Millisecond) {
		metrics.Read(samples)
		if heap, stacks := samples[0].Value.Uint64(), samples[1].Value.Uint64(); heap+stacks > maxMemory {
			cause := "a loop or a recursion that never ends"
			if stacks >= maxStack/2 {
				cause = "an endless recursion"
			}
			fmt.Fprintf(os.Stderr, "\nfatal error: out of memory: more than %d MiB in use; look for %s\n", maxMemory>>20, cause)
			os.Exit(2)
		}
	}
}
