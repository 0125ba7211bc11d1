package bigint

// Short square roots, in fixed point on limbs.
//
// Shift x by an even count to a fraction A in [1/4, 1). Newton's method for 1/(2√A)
// takes v, of h limbs, to n < 2h limbs with
//
//	v + v*(1/2 - 2*A*v²),
//
// which never passes the true value. Every rounding is made to err downward too, so no
// difference is negative. If v is short by c units of its last limb, the result is short
// by less than 6 + 3c²/B, and so by less than 7.
//
// Then s = 2*A*v, to h limbs, is short of √A by less than 17 units, and s + v*(A - s²),
// cut to n limbs, by hardly more than 1.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/ntt/ntt/internal/words"
)

// shortRoot is approximateRoot, for operands too short to gain from residuals.
func shortRoot(s, x *big.Int, guard int) *big.Int {
	xl := limbs(x)
	n := words.CeilDiv(len(xl), 2) + guard
	h := max(n/2+1, 3)
	loan := borrow(9 * h)
	defer giveBack(loan)
	a, v, root, room := loan.Words[:2*h], loan.Words[2*h:3*h], loan.Words[3*h:5*h], loan.Words[5*h:]

	zeros := uint(bits.LeadingZeros64(xl[len(xl)-1])) &^ 1
	topLimbs(a, xl, zeros)
	inverseRoot(v, a, room)
	first := root[h:]
	double(first, mulLimbs(room, a[h:], v)[h-1:], 0)
	rest := mulLimbs(room, first, first)[:h+1]
	kernels.Sub(rest, a[:h+1], rest)
	clear(root[:h])
	addInto(root, mulLimbs(room[h+1:], rest, v)[h:])
	return s.Rsh(setLimbs(new(big.Int), root[2*h-n:]), zeros/2+32*uint(len(xl)%2))
}

// topLimbs fills z with the top limbs of x*2^shift, which is as long as x, and with
// zeros below them.
func topLimbs(z, x []uint64, shift uint) {
	var below uint64
	if extra := len(x) - len(z); extra > 0 {
		below, x = x[extra-1], x[extra:]
	} else {
		clear(z[:-extra])
		z = z[-extra:]
	}
	for i, limb := range x[:len(z)] {
		z[i], below = limb<<(shift&63)|below>>1>>(^shift&63), limb
	}
}

// double fills z with the limbs of 2x from the second up, each through an exclusive or
// with flip.
func double(z, x []uint64, flip uint64) {
	x = x[:len(z)+1]
	for i := range z {
		z[i] = (x[i+1]<<1 | x[i]>>63) ^ flip
	}
}

// inverseRoot sets the fraction v, of at least two limbs, just short of 1/(2√a). a is no
// shorter than v, and room is four times as long.
func inverseRoot(v, a, room []uint64) {
	n := len(v)
	if n == 2 {
		high, low := a[len(a)-1], a[len(a)-2]
		v[1], v[0] = refineInverseRoot(high, low, 0.5/math.Sqrt(float64(high>>11)/(1<<53)))
		return
	}
	h := n/2 + 1
	old := v[n-h:]
	inverseRoot(old, a, room)

	// All but the low limbs of e cancel. It is over by less than 4 units.
	square := mulLimbs(room, old, old)
	product := mulLimbs(room[2*h:], a[len(a)-n:], square[2*h-n:])
	e := room[:n-h+1]
	double(e, product[n-1:], ^uint64(0))
	clear(v[:n-h])
	addInto(v, mulLimbs(room[h:], old, e)[h:])
	decrement(v, 4)
}

// refineInverseRoot is inverseRoot for two limbs, which it leaves short by less than
// 2^31. The estimate has a relative error below 3/2^52, as it does in any rounding mode.
func refineInverseRoot(aHigh, aLow uint64, estimate float64) (high, low uint64) {
	v := uint64(int64(estimate*(1<<62)))<<2 - 1<<14
	squareHigh, squareLow := bits.Mul64(v, v)
	// Less than 4 units short of A*v², in two limbs.
	high, low = bits.Mul64(aHigh, squareHigh)
	for _, cross := range [...][2]uint64{{aHigh, squareLow}, {aLow, squareHigh}} {
		top, _ := bits.Mul64(cross[0], cross[1])
		var carry uint64
		low, carry = bits.Add64(low, top, 0)
		high += carry
	}
	eHigh, eLow := ^(high<<1|low>>63)&^(1<<63), ^(low << 1)
	top, _ := bits.Mul64(v, eLow)
	high, low = words.MulAdd(v, eHigh, top)
	low, borrow := bits.Sub64(low, 8, 0)
	return v + high - borrow, low
}
