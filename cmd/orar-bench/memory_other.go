//go:build !unix

package main

import "os"

func peakMegabytes(*os.ProcessState) int { return 0 }
