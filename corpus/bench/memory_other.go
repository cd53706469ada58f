//go:build !unix

package main

import "os"

func forgetPeakMemory() {}

func peakMemory(*os.ProcessState) (bytes int64) { return 0 }
