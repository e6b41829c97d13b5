package driver

import (
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"syscall"
	"time"
)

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
		go exitBeyond(left*7/8, name)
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

// restartWithOneArena stops the C library, which package net links in, from
// reserving 64 MB for each thread. It reads the setting only at start-up.
func restartWithOneArena() {
	if self, err := os.Executable(); err == nil && os.Getenv("MALLOC_ARENA_MAX") == "" {
		os.Setenv("MALLOC_ARENA_MAX", "1")
		syscall.Exec(self, os.Args, os.Environ()) // if it fails we go on as we are
	}
}

// exitBeyond gives up in one line, shortly before Go would with a stack trace.
func exitBeyond(most int64, name string) {
	mapped := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	for range time.Tick(5 * time.Millisecond) {
		if metrics.Read(mapped); int64(mapped[0].Value.Uint64()) > most {
			fmt.Fprintf(os.Stderr, "%s: out of memory: ulimit -v leaves %d MB for the program\n", name, most>>20)
			os.Exit(1)
		}
	}
}
