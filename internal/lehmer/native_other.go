//go:build !amd64 || purego

package lehmer

import "github.com/ntt/ntt/internal/isa"

func hasNative(isa.Set) bool { return false }

func mixNative(x, y []uint64, xx, xy, yx, yy, flip, xCarry, yCarry uint64) (xOut, yOut uint64) {
	return mixGeneric(x, y, xx, xy, yx, yy, flip, xCarry, yCarry)
}
