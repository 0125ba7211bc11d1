// Package field has the algorithms of poly.Field, without the checks. Unless a function says
// otherwise, operands are reduced, and no result overlaps one.
package field

import (
	"slices"

	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
)

// A Field computes modulo a prime.
type Field struct{ residue.Ring }

// head returns the first n terms of x, or all if it has fewer.
func head(x []uint64, n int) []uint64 { return x[:min(n, len(x))] }

// count sets z to 0, 1, 2 and so on.
func (f Field) count(z []uint64) {
	var c uint64
	for i := range z {
		z[i] = c
		if c++; c == f.Q {
			c = 0
		}
	}
}

// weigh sets z to X times the derivative of x, which is at least as long.
func (f Field) weigh(z, x []uint64) {
	f.count(z)
	f.Mul(z, z, x)
}

// reverse sets z to the last coefficients of x, from the top down.
func reverse(z, x []uint64) {
	for ; len(z) >= 4; z, x = z[4:], x[:len(x)-4] {
		top := x[len(x)-4:]
		z[0], z[1], z[2], z[3] = top[3], top[2], top[1], top[0]
	}
	for i := range z {
		z[i] = x[len(x)-1-i]
	}
}

// reverseAndReduce is reverse for any words. It goes in runs that stay in cache.
func (f Field) reverseAndReduce(z, x []uint64) {
	for run := range slices.Chunk(z, words.PerCall) {
		reverse(run, x)
		f.Reduce(run, run)
		x = x[:len(x)-len(run)]
	}
}
