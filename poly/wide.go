package poly

import "math/bits"

// A wide is an integer modulo 2^192.
type wide struct{ lo, mid, hi uint64 }

// xorWide returns the XOR convolution modulo any q. The length n may have no
// inverse, so it works over the integers: n times a sum of n products of words
// fits a wide, and what wraps around on the way does no harm.
func xorWide(x, y []uint64, q uint64) []uint64 {
	a, b := make([]wide, len(x)), make([]wide, len(y))
	for i := range a {
		a[i].lo, b[i].lo = x[i], y[i]
	}
	transform(a, wideLevel)
	transform(b, wideLevel)
	for i := range a {
		a[i] = a[i].mul(b[i])
	}
	transform(a, wideLevel)
	z, levels := make([]uint64, len(a)), uint(logCeil(len(a)))
	for i := range z {
		z[i] = a[i].shiftRight(levels).mod(q)
	}
	return z
}

func wideLevel(a []wide, half int) {
	for i := 0; i < len(a); i = nextPair(i, half) {
		x, y := a[i], a[i+half]
		a[i], a[i+half] = x.add(y), x.sub(y)
	}
}

func (x wide) add(y wide) wide {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	mid, carry := bits.Add64(x.mid, y.mid, carry)
	return wide{lo, mid, x.hi + y.hi + carry}
}

func (x wide) sub(y wide) wide {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	mid, borrow := bits.Sub64(x.mid, y.mid, borrow)
	return wide{lo, mid, x.hi - y.hi - borrow}
}

func (x wide) mul(y wide) wide {
	var outer, left, right wide
	outer.mid, outer.lo = bits.Mul64(x.lo, y.lo)
	outer.hi = x.lo*y.hi + x.mid*y.mid + x.hi*y.lo
	left.hi, left.mid = bits.Mul64(x.lo, y.mid)
	right.hi, right.mid = bits.Mul64(x.mid, y.lo)
	return outer.add(left).add(right)
}

// shiftRight returns x / 2^s, for s < 64.
func (x wide) shiftRight(s uint) wide {
	return wide{x.lo>>s | x.mid<<(64-s), x.mid>>s | x.hi<<(64-s), x.hi >> s}
}

// mod returns x modulo q, where 0 stands for 2^64.
func (x wide) mod(q uint64) uint64 {
	if q == 0 {
		return x.lo
	}
	return bits.Rem64(bits.Rem64(x.hi, x.mid, q), x.lo, q)
}
