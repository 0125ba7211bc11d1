package ntt

import "math/bits"

// montgomery is scalar arithmetic modulo any odd p >= 3, with R = 2^64. The
// form of x is x*R mod p. No method branches on or divides by its arguments.
type montgomery struct {
	p        uint64
	inverseP uint64 // 1/p mod R
	one      uint64 // the form of 1
	rSquared uint64 // the form of R
}

func newMontgomery(p uint64) montgomery {
	inverse := p // right in 3 bits, and each Newton step doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	one := -p % p
	return montgomery{p: p, inverseP: inverse, one: one, rSquared: bits.Rem64(one, 0, p)}
}

// mul returns x*y/R mod p, for x*y < p*R. It subtracts from x*y the multiple of
// p that has the same low word.
func (m montgomery) mul(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	excess, _ := bits.Mul64(low*m.inverseP, m.p)
	return subMod(high, excess, m.p)
}

// toForm takes any word.
func (m montgomery) toForm(x uint64) uint64   { return m.mul(x, m.rSquared) }
func (m montgomery) fromForm(x uint64) uint64 { return m.mul(x, 1) }

// halve returns x/2 mod p, for x < p.
func (m montgomery) halve(x uint64) uint64 { return x>>1 + (m.p>>1+1)&-(x&1) }

// centre returns the residue of x < p that is at most p/2 in magnitude.
func (m montgomery) centre(x uint64) int64 {
	_, above := bits.Sub64(m.p>>1, x, 0)
	return int64(x - m.p&-above)
}

// subMod returns x-y mod p, for x < p and y <= p.
func subMod(x, y, p uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + p&-borrow
}

// addMod returns x+y mod p, for x, y < p.
func addMod(x, y, p uint64) uint64 { return subMod(x, p-y, p) }

// below returns x mod m, for x < 2m and m < 2^63.
func below(x, m uint64) uint64 { return nonNegative(x-m, m) }

// nonNegative returns x mod m, for a signed x in [-m, m).
func nonNegative(x, m uint64) uint64 { return x + m&uint64(int64(x)>>63) }
