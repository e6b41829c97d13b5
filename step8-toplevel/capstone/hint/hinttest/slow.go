//go:build slow

package hinttest

func init() { exhaustive = true }
