package terminal

import (
	"os"

	"golang.org/x/sys/windows"
)

var redrawSignals []os.Signal

// enableEscapes asks the console to obey escape codes, which by default it prints.
func enableEscapes(out *os.File) (reset func(), ok bool) {
	console := windows.Handle(out.Fd())
	var mode uint32
	if windows.GetConsoleMode(console, &mode) != nil {
		return func() {}, false
	}
	err := windows.SetConsoleMode(console, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	return func() { windows.SetConsoleMode(console, mode) }, err == nil
}

// suspend does nothing: Windows has no job control.
func (t *Terminal) suspend() {}
