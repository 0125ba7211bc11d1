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
// Then s = 2*A*v - 1 unit, to h limbs, is short of √A by less than 18 units. The rest is
// long division in digits of h-1 limbs. The top h limbs of the remainder A - s², times v,
// give the next digit q, and s + q is short by less than 3 of its units. The remainder loses
// q*(2s + q), computed only to the precision of the root. That leaves it too large, by less
// than 20 units each time, so it starts lower by more than all of those.
//
// The last digit may have a limb more. The root is then short by less than 2^17 units, and,
// with its last limb cut off, by hardly more than 1.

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
	h := max(words.CeilDiv(n-1, rootDigits(n))+1, 3)
	p := max(n, h) + 1 // the precision
	loan := borrow(4*p + 5*h + 2)
	defer giveBack(loan)
	arena := loan.Words
	rest, root, sum, v := words.Take(&arena, p), words.Take(&arena, p), words.Take(&arena, p+1), words.Take(&arena, h)

	zeros := uint(bits.LeadingZeros64(xl[len(xl)-1])) &^ 1
	topLimbs(rest, xl, zeros)
	inverseRoot(v, rest, arena)
	startRoot(root[p-h:], rest, v, arena)
	for known := p - h; known > 0; {
		low := known - h + 1
		if low <= 1 {
			low = 0
		}
		inverse := v[max(h-1-known, 0):] // the last digit may be short
		q := arena[len(inverse):][:known+1-low]
		q[len(q)-1] = 0
		mulLimbs(arena, withoutTopZero(rest[low:known+1]), inverse)
		if low > 0 {
			sum[p] = kernels.Add(sum[known:p], root[known:], root[known:])
			appendDigit(sum[low:], q)
			top := sum[max(p+1-low-h, low):]
			subProduct(rest[:low+1], mulLow(arena[2*h:], top, withoutTopZero(q), len(top)), low+1-len(top))
		}
		appendDigit(root[low:], q)
		known = low
	}
	return s.Rsh(setLimbs(new(big.Int), root[p-n:]), zeros/2+32*uint(len(xl)%2))
}

// appendDigit adds q to z, whose limbs are not yet set below the top one of q.
func appendDigit(z, q []uint64) {
	top := copy(z, q[:len(q)-1])
	increment(z[top:], q[top])
}

// withoutTopZero shortens x, as a digit's top limb is often zero.
func withoutTopZero(x []uint64) []uint64 {
	if x[len(x)-1] == 0 {
		return x[:len(x)-1]
	}
	return x
}

// rootDigits returns in how many digits to find a root of n limbs. More of them take fewer
// products of limbs, but more calls, and gain less from transforms.
func rootDigits(n int) int {
	switch {
	case n < 24:
		return 2
	case n < 480:
		return max(bits.Len(uint(n))-2, min(n/threshold.rootDigit, 10))
	}
	return 4
}

// startRoot sets s, which is as long as v, and takes the fraction a to its remainder. Of
// that, only the limbs that can be other than zero are right.
func startRoot(s, a, v, room []uint64) {
	const bias = 1 << 16
	p, h := len(a), len(v)
	double(s, mulLimbs(room, a[p-h:], v)[h-1:], 0)
	decrement(s, 1)
	decrement(a, bias)
	subProduct(a[:p-h+1], mulLimbs(room, s, s), p-2*h)
}

// subProduct subtracts product*B^shift, rounded down, from z, modulo B^len(z).
func subProduct(z, product []uint64, shift int) {
	z, product = z[max(shift, 0):], product[max(-shift, 0):]
	subFrom(z, bottom(product, len(z)))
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
	// One rotation is cheaper than two shifts by different counts.
	carried := uint64(1)<<shift - 1
	below = bits.RotateLeft64(below, int(shift)) & carried
	for i, limb := range x[:len(z)] {
		limb = bits.RotateLeft64(limb, int(shift))
		z[i], below = limb&^carried|below, limb&carried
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
	product := mulLow(room[2*h:], a[len(a)-n:], square[2*h-n:], 2*n-h+1)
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
