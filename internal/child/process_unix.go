//go:build unix

package child

import (
	"os"
	"syscall"
)

// ownGroup keeps the terminal's signals from a process, so that its parent decides how it ends.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func killFamily(leader *os.Process) error { return syscall.Kill(-leader.Pid, syscall.SIGKILL) }
