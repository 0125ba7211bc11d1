//go:build !unix

package main

import (
	"os"
	"syscall"
)

// On Windows, SIGTERM stands for a closed console, a logoff or a shutdown.
var fatalSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}
