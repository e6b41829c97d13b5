package main

import "os"

// peakMemory is 0, for unknown: Go reports no such figure on Windows.
func peakMemory(*os.ProcessState) int64 { return 0 }
