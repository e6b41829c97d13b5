package trial

import (
	"os/exec"
	"strconv"
)

// killWholeGroup makes cancelling the go command kill the test program too.
func killWholeGroup(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
}
