package driver

import (
	"os"
	"syscall"
)

// restartWithOneArena stops the C library, which package net links in, from
// reserving 64 MB for each thread. It reads the setting only at start-up.
func restartWithOneArena() {
	if self, err := os.Executable(); err == nil && os.Getenv("MALLOC_ARENA_MAX") == "" {
		os.Setenv("MALLOC_ARENA_MAX", "1")
		syscall.Exec(self, os.Args, os.Environ()) // if it fails we go on as we are
	}
}
