package trial

import (
	"os/exec"
	"strconv"
)

// killWholeGroup makes cancelling a command kill its children too.
func killWholeGroup(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
}
