package main

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"strconv"

	"example.com/vareffect/shared/cmd/course/internal/site"
)

func init() {
	register(command{
		name: "serve", audience: students, run: (*tool).serve,
		arguments: "[-through N] [-port P]",
		summary:   "show the book and the playground in a browser on this machine",
		details: `
Builds the site, serves it on the loopback address until Ctrl-C, and prints the link.

  -through N  leave out the steps after N
  -port P     listen on P; without it, on ` + usualPort + ` or else any free port`,
	})
}

// usualPort lets a link outlive one run of the server.
const usualPort = "8023"

// serve builds the site, and serves it until it is interrupted.
func (t *tool) serve(args []string) error {
	t.throughFlag()
	port, chosen := usualPort, false
	t.flags.Func("port", "", func(text string) error {
		if _, err := strconv.ParseUint(text, 10, 16); err != nil {
			return usage("expected a number up to 65535")
		}
		port, chosen = text, true
		return nil
	})
	if _, err := t.operands(args, 0, 0, "no arguments"); err != nil {
		return err
	}
	listener, err := net.Listen("tcp", "127.0.0.1:"+port)
	if err != nil && !chosen {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return err
	}
	defer listener.Close()

	fmt.Fprintln(t.stderr, "Building the stages for the browser; the first time is slow.")
	files, err := site.Build(t.ctx, t.course)
	if err != nil {
		return err
	}
	fmt.Fprintf(t.stdout, "The playground: http://%s/playground.html\nThe book:       http://%[1]s/\nCtrl-C stops the server.\n", listener.Addr())
	server := &http.Server{Handler: site.Handler(files)}
	defer context.AfterFunc(t.ctx, func() { server.Close() })()
	if err := server.Serve(listener); err != http.ErrServerClosed {
		return err
	}
	return nil
}
