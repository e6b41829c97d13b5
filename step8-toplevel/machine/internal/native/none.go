//go:build !((linux || darwin || windows) && (amd64 || arm64))

package native

const possible = false
