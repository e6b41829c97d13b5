package terminal

import "os"

// WASI has no terminals.

var redrawSignals []os.Signal

func enableEscapes(*os.File) (reset func(), ok bool) { return func() {}, false }

func (t *Terminal) suspend() {}
