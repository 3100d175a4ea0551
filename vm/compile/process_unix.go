//go:build unix

package compile

import (
	"os/exec"
	"syscall"
)

// cancelWithChildren gives a command a process group of its own, and has cancelling kill all of that.
func cancelWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
