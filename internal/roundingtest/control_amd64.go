package roundingtest

import "testing"

// The rounding field of MXCSR.
const modeMask = 3 << 13

func directedModes(*testing.T) map[string]uint32 {
	return map[string]uint32{"down": 1 << 13, "up": 2 << 13, "to zero": 3 << 13}
}

func control() uint32
func setControl(word uint32)
