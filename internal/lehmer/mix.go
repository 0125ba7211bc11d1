package lehmer

import (
	"math/bits"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/words"
)

// A Mixer multiplies pairs of long numbers by matrices, in place. The two numbers have
// one length, of at least a limb, and do not overlap.
type Mixer struct{ native bool }

// For returns the mixer of an instruction set.
func For(set isa.Set) Mixer { return Mixer{hasNative(set)} }

// Reduce takes a and b through the steps of m, whose columns sum to less than B.
func (k Mixer) Reduce(a, b []uint64, m *Matrix) {
	// With c = ^b, which is -b - 1, the two differences are sums.
	k.mix(a, b, m[1][1], m[0][1], m[1][0], m[0][0], ^uint64(0), m[0][1], m[0][0]-1)
}

// Extend sets the row (u, v) to its product with m, whose columns sum to less than B,
// and returns the limbs that carry out.
func (k Mixer) Extend(u, v []uint64, m *Matrix) (uTop, vTop uint64) {
	return k.mix(u, v, m[0][0], m[1][0], m[0][1], m[1][1], 0, 0, 0)
}

// mix is mixGeneric on k's kernel. It recurses on halves, since a garbage collection
// can stop us at a Go call.
func (k Mixer) mix(x, y []uint64, xx, xy, yx, yy, flip, xCarry, yCarry uint64) (xOut, yOut uint64) {
	switch half := len(x) / 2; {
	case !k.native:
		return mixGeneric(x, y, xx, xy, yx, yy, flip, xCarry, yCarry)
	case half > words.PerCall:
		xCarry, yCarry = k.mix(x[:half], y[:half], xx, xy, yx, yy, flip, xCarry, yCarry)
		return k.mix(x[half:], y[half:], xx, xy, yx, yy, flip, xCarry, yCarry)
	}
	return mixNative(x, y[:len(x)], xx, xy, yx, yy, flip, xCarry, yCarry)
}

// mixGeneric sets x and y to the low limbs of xx*x + xy*y + xCarry and of
// yx*x + yy*y + yCarry, and returns the limbs above. Each limb of y is read and
// written through an exclusive or with flip. xx + xy and yx + yy are below B.
func mixGeneric(x, y []uint64, xx, xy, yx, yy, flip, xCarry, yCarry uint64) (xOut, yOut uint64) {
	y = y[:len(x)]
	for i, a := range x {
		b := y[i] ^ flip
		xCarry, x[i] = dot(xx, a, xy, b, xCarry)
		yCarry, b = dot(yx, a, yy, b, yCarry)
		y[i] = b ^ flip
	}
	return xCarry, yCarry
}

// dot returns u*a + v*b + c.
func dot(u, a, v, b, c uint64) (high, low uint64) {
	high, low = bits.Mul64(u, a)
	h, l := bits.Mul64(v, b)
	low, l = bits.Add64(low, l, 0)
	high, _ = bits.Add64(high, h, l)
	low, c = bits.Add64(low, c, 0)
	high, _ = bits.Add64(high, 0, c)
	return high, low
}
