// Package noisy stands for a package of the host that is initialised before rmc.
package noisy

import "os"

func init() { _, _ = os.Stdout.WriteString("1 2 0\nnoise without a line end ") }
