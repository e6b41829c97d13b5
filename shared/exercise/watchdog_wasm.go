package exercise

import "context"

// In the grader's sandbox nothing could interrupt the student's code, so the dog has the host keep watch.
type dog struct{}

var watchdog dog

// checking tells the host of the check that starts, and the size of its program. Without words, the check has ended.
//
//go:wasmimport course checking
func checking(words string, size int32)

func (dog) pat() {}

func (dog) watch(c *check) (context.Context, func()) {
	checking(c.String(), int32(c.size()))
	return context.Background(), func() { checking("", 0) }
}
