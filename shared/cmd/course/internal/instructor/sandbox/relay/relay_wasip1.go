package relay

import (
	"bufio"
	"bytes"
	"context"
	"io"
)

// send hands the host a request or else an answer, and returns the size of the reply, which receive then copies in.
//
//go:wasmimport course send
func send(message *byte, size int32, isRequest bool) int32

//go:wasmimport course receive
func receive(reply *byte)

func exchange(message []byte, isRequest bool) (e Event) {
	reply := make([]byte, send(&message[0], int32(len(message)), isRequest))
	receive(&reply[0])
	Decode(reply, &e)
	return e
}

// Run has the host run a module, and returns the last event. The error is the context's or a stream's.
func Run(ctx context.Context, r Request, module any, in *bufio.Reader, stdout, stderr io.Writer) (e Event, err error) {
	if in == nil {
		in = bufio.NewReader(bytes.NewReader(nil))
	}
	lent := 0 // input that the module may not take all of
	for e = exchange(Encode(&r, module), true); e.Kind < Returned; {
		var a Answer
		switch out := [...]io.Writer{WritesOut: stdout, WritesErr: stderr}[e.Kind]; {
		case err != nil:
		case ctx.Err() != nil:
			err = ctx.Err()
		case e.Kind == Reads:
			in.Discard(lent)
			if _, err = in.Peek(1); err == io.EOF {
				err = nil
			}
			a.Text, _ = in.Peek(in.Buffered())
			lent = len(a.Text)
		case out != nil:
			_, err = out.Write(e.Text)
		}
		a.Failed = err != nil
		e = exchange(Encode(&a), false)
	}
	in.Discard(lent - e.Unread)
	return e, err
}
