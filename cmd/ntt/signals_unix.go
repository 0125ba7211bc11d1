//go:build unix

package main

import (
	"os"
	"syscall"
)

// fatalSignals are those that are sent to stop a program, and stop one in Go.
var fatalSignals = []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT}
