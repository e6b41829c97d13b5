//go:build !js

package driver

import (
	"os"
	"os/signal"
	"syscall"
)

// Main runs a step as this process, and exits.
func Main(step Step) {
	alone = true
	manageMemory(step.Name)
	signal.Ignore(syscall.SIGPIPE) // report a closed pipe like any failed write
	os.Exit(Run(step, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
