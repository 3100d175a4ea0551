//go:build !unix && !windows

package compile

import "os/exec"

// cancelWithChildren has nothing to do on a system that starts no processes.
func cancelWithChildren(*exec.Cmd) {}
