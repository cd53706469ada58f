//go:build !linux

package child

import "syscall"

// diesWithParent does nothing, since only Linux has a way to ask for that.
func diesWithParent(*syscall.SysProcAttr) {}
