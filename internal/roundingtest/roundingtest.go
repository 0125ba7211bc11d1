// Package roundingtest runs tests as if C code had called fesetround.
package roundingtest

import (
	"runtime"
	"testing"
)

// Variables, so that the compiler cannot do the sums.
var one, nearlyAnUlp = 1.0, 0x3p-54

func roundsToNearest() bool { return one+nearlyAnUlp > one && -one-nearlyAnUlp < -one }

// Each runs f as a subtest in each directed rounding mode, on a thread of its own,
// and checks that f leaves the mode as it was. Other goroutines are not affected.
// It skips where it has no way to set the mode.
func Each(t *testing.T, f func(t *testing.T)) {
	for name, mode := range directedModes(t) {
		t.Run(name, func(t *testing.T) {
			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			if !roundsToNearest() {
				t.Fatal("the thread starts in a directed mode")
			}
			defer setControl(control())
			setControl(control()&^modeMask | mode)
			if roundsToNearest() {
				t.Fatal("the thread still rounds to nearest")
			}
			f(t)
			if got := control() & modeMask; got != mode {
				t.Errorf("the rounding mode is left at %#x, want %#x", got, mode)
			}
		})
	}
}
