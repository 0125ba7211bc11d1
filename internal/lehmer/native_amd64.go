//go:build !purego

package lehmer

import "github.com/ntt/ntt/internal/isa"

func hasNative(set isa.Set) bool { return set.Includes(isa.AVX2) && isa.HasADX() }

func mixNative(x, y []uint64, xx, xy, yx, yy, flip, xCarry, yCarry uint64) (xOut, yOut uint64) {
	return mixMULX(x, y, xx, xy, yx, yy, flip, xCarry, yCarry)
}
