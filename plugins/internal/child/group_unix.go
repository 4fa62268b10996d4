//go:build unix

package child

import (
	"os"
	"syscall"
)

func kill(leader *os.Process) {
	_ = syscall.Kill(-leader.Pid, syscall.SIGKILL) // it fails only if all have ended
	_ = leader.Kill()                              // in case it has left its group
}
