package child

import "syscall"

// diesWithParent covers the keeper itself being killed. The signal comes when
// the starting thread ends, and init runs on the main thread, which lasts.
func diesWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
