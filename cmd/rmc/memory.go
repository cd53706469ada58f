package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// putOffFirstCollection lets the heap grow to 32 MB before the garbage
// collector first runs, so a short run never pays for it. From then on it runs
// twice as often as usual, which costs little since the heap has few pointers.
func putOffFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(800) // of Go's 4 MB
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, 50)
}
