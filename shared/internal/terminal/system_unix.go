//go:build unix

package terminal

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

var redrawSignals = []os.Signal{unix.SIGWINCH, unix.SIGCONT}

func enableEscapes(*os.File) (reset func(), ok bool) { return func() {}, true }

// suspend does what Ctrl-Z would if the terminal were not raw.
func (t *Terminal) suspend() {
	t.mu.Lock()
	defer t.mu.Unlock()
	past := t.screen // the cursor returns to its place afterwards
	t.send(past.show(past.text, len(past.text)) + "^Z\r\n")
	t.giveBack()
	job := os.Getpid()
	if _, err := unix.IoctlGetInt(int(t.in.Fd()), unix.TIOCGPGRP); err == nil {
		job = 0 // the terminal controls our group: stop "go run" too, or the shell waits on
	}
	unix.Kill(job, unix.SIGTSTP)
	// The stop may reach this thread a little later. With no shell to resume us it never comes.
	time.Sleep(100 * time.Millisecond)
	t.takeOver()
}
