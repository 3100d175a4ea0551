package compile

import (
	"os/exec"
	"strconv"
	"syscall"
)

// cancelWithChildren has cancelling kill a command's whole process tree. It also
// keeps the command from opening a console window beside the app.
func cancelWithChildren(cmd *exec.Cmd) {
	const createNoWindow = 0x08000000
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: createNoWindow}
	cmd.Cancel = func() error {
		kill := exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid))
		kill.SysProcAttr = cmd.SysProcAttr
		if kill.Run() != nil {
			return cmd.Process.Kill()
		}
		return nil
	}
}
