package exercise

import "context"

// In WebAssembly nothing could interrupt the student's code, and the host has limits of its own.
type dog struct{}

var watchdog dog

func (dog) pat() {}

func (dog) watch(*check) (context.Context, func()) { return context.Background(), func() {} }
