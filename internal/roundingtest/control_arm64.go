package roundingtest

import "testing"

// The rounding field of FPCR.
const modeMask = 3 << 22

func directedModes(*testing.T) map[string]uint32 {
	return map[string]uint32{"up": 1 << 22, "down": 2 << 22, "to zero": 3 << 22}
}

func control() uint32
func setControl(word uint32)
