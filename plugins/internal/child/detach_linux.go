package child

import (
	"os/exec"
	"syscall"
)

// detach also has the kernel kill the child when the host dies, which works even on a child that is frozen.
func detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}
