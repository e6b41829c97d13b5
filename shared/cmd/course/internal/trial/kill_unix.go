//go:build unix

package trial

import (
	"os/exec"
	"syscall"
)

// killWholeGroup makes cancelling the go command kill the test program too.
func killWholeGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
