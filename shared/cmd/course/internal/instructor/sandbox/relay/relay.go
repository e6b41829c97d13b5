// Package relay lets a sandboxed test have a module run outside, at full speed and by the
// engine that "go test" would use. A copy of it is compiled into the test program.
package relay

// A Request starts a run. The module follows it.
type Request struct {
	Name string
	Args []int32
}

// An Event is what a run does next. Each but the last waits for an [Answer].
type Event struct {
	Kind Kind
	Text []byte // that is written, or that says how the run failed
	// The last event also has these.
	Value  int32   // or the exit status
	Stack  []int32 // of a trap
	Unread int     // how much of its last input the module left
}

// A Kind is a kind of event.
type Kind int

// The first three are numbered as the descriptors are, and the others end the run.
const (
	Reads Kind = iota
	WritesOut
	WritesErr
	Returned
	Exited
	Trapped
	TooLarge
	Failed
	Panicked
)

// An Answer is what came of a read or a write.
type Answer struct {
	Text   []byte // none at the end of the input
	Failed bool
}
