//go:build unix

package trial

import (
	"os/exec"
	"syscall"
)

// killWholeGroup makes cancelling a command kill its children too.
func killWholeGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
