//go:build !amd64 && !arm64

package roundingtest

import "testing"

const modeMask = 0

func directedModes(t *testing.T) map[string]uint32 {
	t.Skip("cannot set the rounding mode on this architecture")
	return nil
}

func control() uint32   { return 0 }
func setControl(uint32) {}
