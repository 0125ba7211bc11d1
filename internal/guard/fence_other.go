//go:build !unix

package guard

import "testing"

// fenced returns n words of ordinary memory: this system gets no guard pages.
func fenced(_ testing.TB, n int) []uint64 { return make([]uint64, n) }
