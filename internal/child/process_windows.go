package child

import (
	"os"
	"syscall"
)

// ownGroup keeps the console's Ctrl-C from a process, so that its parent decides how it ends.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killFamily(leader *os.Process) error { return leader.Kill() }
