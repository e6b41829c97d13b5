//go:build !js

package driver

import (
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"

	"example.com/vareffect/wasm"
)

// room is how many bytes "ulimit -v" lets this process take, or 0 if there is no tight cap.
var room int64

// manageMemory trades a little memory for time, since a compiler makes mostly
// garbage, but keeps the largest program within 2 GB. GOGC and GOMEMLIMIT override it.
func manageMemory(name string) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(200)
	}
	limit := int64(1400 << 20)
	if left, capped := addressSpaceLeft(); capped && left < 2*limit {
		restartWithOneArena()
		limit = min(limit, left*2/3)
		room = max(1, left*7/8)
		go exitWhenFull(name)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(limit)
	}
}

// addressSpaceLeft is what remains of "ulimit -v" on Linux, where graders often
// set it. Go reserves over a gigabyte before main starts, and ignores the cap.
func addressSpaceLeft() (bytes int64, capped bool) {
	limit, capped := numberAfter("Max address space", "/proc/self/limits")
	if !capped {
		return 0, false
	}
	used, ok := numberAfter("VmSize:", "/proc/self/status")
	return max(0, limit-used<<10), ok
}

func numberAfter(label, file string) (n int64, ok bool) {
	text, _ := os.ReadFile(file)
	_, rest, _ := strings.Cut(string(text), label)
	_, err := fmt.Sscan(rest, &n)
	return n, err == nil
}

// exitWhenFull gives up in one line, shortly before Go would with a stack trace.
func exitWhenFull(name string) {
	mapped := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	for range time.Tick(5 * time.Millisecond) {
		if metrics.Read(mapped); int64(mapped[0].Value.Uint64()) > room {
			fmt.Fprintf(os.Stderr, "%s: %v\n", name, outOfMemory())
			os.Exit(1)
		}
	}
}

// checkRoomToRun refuses beforehand what exitWhenFull would notice too late:
// wazero takes the memory for a huge function in a few huge blocks.
func checkRoomToRun(m *wasm.Module) error {
	const bytesPerByteOfCode = 250
	for i := m.Imports(); room > 0 && i < m.Len(); i++ {
		if int64(m.Func(i).Body.Size())*bytesPerByteOfCode > room {
			return outOfMemory()
		}
	}
	return nil
}

func outOfMemory() error {
	return fmt.Errorf("out of memory: ulimit -v leaves %d MB for the program", room>>20)
}
