// Package lehmer runs Euclid's algorithm about a limb at a time: it finds the
// quotients from the top two limbs of a pair, and applies them in one pass.
//
// A step subtracts a multiple of one number from the other, and leaves both
// positive. The two never trade places. B stands for 2^64.
package lehmer

import "math/bits"

// A Matrix undoes some steps: the old pair is its product with the new one, as a
// column. Its determinant is 1.
type Matrix [2][2]uint64

// Identity stands for no steps.
var Identity = Matrix{{1, 0}, {0, 1}}

// halfFloor is where a run on one limb stops. A row of its matrix sums to less than
// B/halfFloor = 2^32 * 2/3, and the bits below that limb move a result by less than
// that. So the true results stay above 2^32 * 5/6, in units of the limb's last bit.
const halfFloor = 3 << 31

// Steps returns the first steps of a and b, and takes the symbol through them. a and b
// have one length n >= 2, and not both a top limb of zero. The steps leave both above
// B^(n-2), and each row of their matrix sums to less than B/2.
//
// There are none if the first quotient, or the one after a first of 1, is past 2^30 or so.
func Steps(a, b []uint64, symbol *Symbol) Matrix {
	n := len(a)
	shift := uint(bits.LeadingZeros64(a[n-1] | b[n-1]))
	aHigh, aLow := top(a, shift)
	bHigh, bLow := top(b[:n], shift)
	first := Run(aHigh, bHigh, halfFloor, symbol)

	// The low limbs cannot lower both results, so one is at least halfFloor*B. A second
	// run thus starts at bit 33 or above, and leaves these two limbs above B * 5/3. The
	// rest of a and b moves them by less than B * 4/9.
	aNext, aBelow := difference(first[1][1], aHigh, aLow, first[0][1], bHigh, bLow)
	bNext, bBelow := difference(first[0][0], bHigh, bLow, first[1][0], aHigh, aLow)
	shift = uint(bits.LeadingZeros64(aNext | bNext))
	second := Run(join(aNext, aBelow, shift), join(bNext, bBelow, shift), halfFloor, symbol)
	return Matrix{
		{first[0][0]*second[0][0] + first[0][1]*second[1][0], first[0][0]*second[0][1] + first[0][1]*second[1][1]},
		{first[1][0]*second[0][0] + first[1][1]*second[1][0], first[1][0]*second[0][1] + first[1][1]*second[1][1]},
	}
}

// top returns the top two limbs of x*2^shift.
func top(x []uint64, shift uint) (high, low uint64) {
	n := len(x)
	if n > 2 {
		low = x[n-3]
	}
	return join(x[n-1], x[n-2], shift), join(x[n-2], low, shift)
}

// join returns the upper of two limbs after a shift up by less than 64.
func join(high, low uint64, shift uint) uint64 { return high<<(shift&63) | low>>1>>(^shift&63) }

// difference returns u*x - v*y modulo B^2.
func difference(u, xHigh, xLow, v, yHigh, yLow uint64) (high, low uint64) {
	uCarry, uLow := bits.Mul64(u, xLow)
	vCarry, vLow := bits.Mul64(v, yLow)
	low, borrow := bits.Sub64(uLow, vLow, 0)
	high, _ = bits.Sub64(u*xHigh+uCarry, v*yHigh+vCarry, borrow)
	return high, low
}

// Run returns all the steps that leave a and b at or above floor >= 1, and takes the
// symbol through them. With a floor of 1 they end with both at their gcd.
func Run(a, b, floor uint64, symbol *Symbol) Matrix {
	if min(a, b) < floor {
		return Identity
	}
	// The divisions wait for each other, and all else happens meanwhile.
	m00, m01, m10, m11, s := uint64(1), uint64(0), uint64(0), uint64(1), *symbol
	for {
		q := a / b
		if a %= b; a < floor {
			q--
			*symbol = s.Step(0, q)
			return Matrix{{m00, m01 + q*m00}, {m10, m11 + q*m10}}
		}
		m01, m11, s = m01+q*m00, m11+q*m10, s.Step(0, q)

		q = b / a
		if b %= a; b < floor {
			q--
			*symbol = s.Step(1, q)
			return Matrix{{m00 + q*m01, m01}, {m10 + q*m11, m11}}
		}
		m00, m10, s = m00+q*m01, m10+q*m11, s.Step(1, q)
	}
}
