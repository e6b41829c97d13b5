//go:build !linux && !js

package driver

// restartWithOneArena is needed only on Linux.
func restartWithOneArena() {}
