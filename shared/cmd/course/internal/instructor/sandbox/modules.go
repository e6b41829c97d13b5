package sandbox

import (
	"bufio"
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"example.com/vareffect/shared/cmd/course/internal/instructor/sandbox/relay"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run"
)

//go:embed relay/codec.go relay/relay.go relay/relay_wasip1.go
var relaySource embed.FS

// relayedRun takes the place of the method that would start wazero inside the sandbox.
const relayedRun = `package run

import (
	"context"
	"errors"

	relay "%[1]s/course-relay"
	"%[1]s/wasm"
)

func (h Host) Call(ctx context.Context, m *wasm.Module, name string, args ...int32) (int32, error) {
	e, err := relay.Run(ctx, relay.Request{Name: name, Args: args}, m, h.In, h.Out, h.Err)
	switch {
	case err != nil:
	case e.Kind == relay.Exited:
		return 0, Exit(e.Value)
	case e.Kind == relay.Trapped:
		c := &Crash{Trap: Trap(e.Text)}
		for _, f := range e.Stack {
			c.Stack = append(c.Stack, wasm.FuncIndex(f))
		}
		err = c
	case e.Kind == relay.TooLarge:
		err = ErrTooLarge
	case e.Kind == relay.Failed:
		err = errors.New(string(e.Text))
	case e.Kind == relay.Panicked:
		panic(string(e.Text))
	}
	return e.Value, err
}
`

// adapt returns the files to add to a course, to replace in it or, if nil, to hide, so that package run has its modules
// run outside the sandbox. Inside, only wazero's interpreter would work, and it would double the size of every program.
func adapt(course fs.FS, module string) map[string][]byte {
	names, _ := fs.Glob(course, "wasm/run/*.go")
	files := map[string][]byte{"wasm/run/course-relay.go": fmt.Appendf(nil, relayedRun, module)}
	for _, name := range names {
		if name != "wasm/run/run.go" {
			files[name] = nil
		}
	}
	names, _ = fs.Glob(relaySource, "relay/*")
	for _, name := range names {
		files["course-"+name], _ = relaySource.ReadFile(name)
	}
	return files
}

// A moduleRun is a module that is running for a test. The two take turns.
type moduleRun struct {
	events  chan relay.Event
	answers chan relay.Answer
	input   []byte // that came, and is not yet read
}

func startModule(request []byte) *moduleRun {
	r := &moduleRun{events: make(chan relay.Event), answers: make(chan relay.Answer)}
	go func() { r.events <- r.run(request) }()
	return r
}

func (r *moduleRun) run(message []byte) (last relay.Event) {
	defer func() {
		if cause := recover(); cause != nil {
			last = relay.Event{Kind: relay.Panicked, Text: fmt.Append(nil, cause)}
		}
	}()
	var request relay.Request
	var m wasm.Module
	relay.Decode(message, &request, &m)
	host := run.Host{
		In: bufio.NewReader(stream{r, relay.Reads}), Out: stream{r, relay.WritesOut}, Err: stream{r, relay.WritesErr},
		Room: 2 * maxMemory, Alone: true, // a module's memory gets half of the room
	}
	value, err := host.Call(context.Background(), &m, request.Name, request.Args...)
	last = relay.Event{Kind: relay.Returned, Value: value, Unread: len(r.input) + host.In.Buffered()}
	if crash, ok := errors.AsType[*run.Crash](err); ok {
		last.Kind, last.Text = relay.Trapped, []byte(crash.Trap)
		for _, f := range crash.Stack {
			last.Stack = append(last.Stack, int32(f))
		}
	} else if status, ok := err.(run.Exit); ok {
		last.Kind, last.Value = relay.Exited, int32(status)
	} else if err == run.ErrTooLarge {
		last.Kind = relay.TooLarge
	} else if err != nil {
		last.Kind, last.Text = relay.Failed, []byte(err.Error())
	}
	return last
}

// A stream is one of the test's, as the module sees it.
type stream struct {
	*moduleRun
	kind relay.Kind
}

func (s stream) ask(text []byte) ([]byte, error) {
	s.events <- relay.Event{Kind: s.kind, Text: text}
	if a := <-s.answers; !a.Failed {
		return a.Text, nil
	}
	return nil, io.ErrClosedPipe // the test knows the cause
}

func (s stream) Write(p []byte) (int, error) {
	if _, err := s.ask(p); err != nil {
		return 0, err
	}
	return len(p), nil
}

func (s stream) Read(p []byte) (n int, err error) {
	if len(s.input) == 0 {
		if s.input, err = s.ask(nil); err == nil && len(s.input) == 0 {
			err = io.EOF
		}
	}
	n = copy(p, s.input)
	s.input = s.input[n:]
	return n, err
}
