package arith

import (
	"math/bits"
	"runtime"
)

// Montgomery is scalar arithmetic modulo any odd p >= 3, with R = 2^64. The
// form of x is x*R mod p. No method branches on or divides by its arguments.
type Montgomery struct {
	P        uint64
	InverseP uint64 // 1/p mod R
	One      uint64 // the form of 1
	RSquared uint64 // the form of R
}

// NewMontgomery takes any odd p >= 3.
func NewMontgomery(p uint64) Montgomery {
	inverse := p // right in 3 bits, and each Newton step doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	one := -p % p
	return Montgomery{P: p, InverseP: inverse, One: one, RSquared: bits.Rem64(one, 0, p)}
}

// Mul returns x*y/R mod p, for x*y < p*R. It subtracts from x*y the multiple of
// p that has the same low word.
func (m Montgomery) Mul(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	excess, _ := bits.Mul64(low*m.InverseP, m.P)
	return SubMod(high, excess, m.P)
}

// ToForm takes any word.
func (m Montgomery) ToForm(x uint64) uint64 { return m.Mul(x, m.RSquared) }

// FromForm returns the residue whose form is x.
func (m Montgomery) FromForm(x uint64) uint64 { return m.Mul(x, 1) }

// Halve returns x/2 mod p, for x < p.
func (m Montgomery) Halve(x uint64) uint64 { return x>>1 + (m.P>>1+1)&-(x&1) }

// Centre returns the residue of x < p that is at most p/2 in magnitude.
func (m Montgomery) Centre(x uint64) int64 {
	_, above := bits.Sub64(m.P>>1, x, 0)
	return int64(x - m.P&-above)
}

// SubMod returns x-y mod p, for x < p and y <= p.
func SubMod(x, y, p uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + p&-borrow
}

// AddMod returns x+y mod p, for x, y < p.
func AddMod(x, y, p uint64) uint64 { return SubMod(x, p-y, p) }

// Below returns x mod m, for x < 2m and m < 2^63.
func Below(x, m uint64) uint64 { return NonNegative(x-m, m) }

// NonNegative returns x mod m, for a signed x in [-m, m).
func NonNegative(x, m uint64) uint64 { return x + m&uint64(int64(x)>>63) }

// Scalar returns the arithmetic of the pure-Go kernels. Their twiddles are
// Montgomery forms.
func (c *Constants) Scalar() Montgomery {
	return Montgomery{P: c.P, InverseP: c.InverseP, RSquared: c.RSquared}
}

// A Factor is a twiddle that is ready for many products.
type Factor struct{ form, overP uint64 }

// Factor readies the residue with the given form.
func (m Montgomery) Factor(form uint64) Factor { return Factor{form, form * m.InverseP} }

// Halves returns the high words of x*w and of the multiple of p that has the
// same low word, for any word x. Both are below p.
func (m Montgomery) Halves(x uint64, w Factor) (high, excess uint64) {
	high, low := bits.Mul64(x, w.form)
	if runtime.GOARCH == "amd64" {
		low *= m.InverseP // low came free, and registers are scarce
	} else {
		low = x * w.overP
	}
	excess, _ = bits.Mul64(low, m.P)
	return
}

// Signed returns x*w/R in (-p, p).
func (m Montgomery) Signed(x uint64, w Factor) uint64 {
	high, excess := m.Halves(x, w)
	return high - excess
}

// Lazy returns x*w/R in (0, 2p).
func (m Montgomery) Lazy(x uint64, w Factor) uint64 { return m.Signed(x, w) + m.P }

// Scale sets z[i] = x[i]*form/R, for any words x[i]. z may be x.
func (m Montgomery) Scale(z, x []uint64, form uint64) {
	x, w := x[:len(z)], m.Factor(form)
	for i := range z {
		high, excess := m.Halves(x[i], w)
		z[i] = SubMod(high, excess, m.P)
	}
}
