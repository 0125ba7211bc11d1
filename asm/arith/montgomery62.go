package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// montgomery62 serves primes p = c*2^32 + 1 below 2^62. The twiddle of w is
// w*2^32 and w*2^64 modulo p, as signed words of magnitude at most p/2.
type montgomery62 struct{ lazy }

// Montgomery62 returns the arithmetic of the built-in 62-bit primes.
func Montgomery62(u vector.Unit, constants ir.Address) Arithmetic {
	return montgomery62{lazy{u, constants, 4}}
}

func (a montgomery62) Traits() Traits { return a.traits("Montgomery62", 61) }

// halves writes a signed word as low + high*2^32, both signed.
func (a montgomery62) halves(x vector.V) (low, high vector.V) {
	return a.u.Low(x), a.u.High(a.u.Add(x, a.u.Literal(1<<31)))
}

// Mul takes five 32-bit multiplies. With x = x0 + x1*2^32 in [-2p, 2p), the sum
// T = x0*w[0] + x1*w[1] is congruent to x*w*2^32, and |T| < p*2^31. As p is 1
// modulo 2^32, the Montgomery quotient m is T's own signed low half, and
// (T - m*p)/2^32 = (T - m)/2^32 - m*c lies in (-p, p).
func (a montgomery62) Mul(x Elem, w Twiddle) Elem {
	u, p := a.u, a.constant(P)
	signed := x.V
	if x.Bound > 2 {
		signed = u.Sub(signed, a.constant(TwiceP))
	}
	x0, x1 := a.halves(signed)
	w00, w01 := a.halves(w[0])
	w10, w11 := a.halves(w[1])
	low := u.MulAddSigned32(u.MulAddSigned32(nil, x0, w00), x1, w10)
	// The bias rounds to nearest, and lets a logical shift stand for a signed
	// one. It leaves 2^31 too much.
	sum := u.ShiftRight(u.Add(low, u.Literal(1<<63+1<<31)), 32)
	high := u.MulAddSigned32(u.MulAddSigned32(u.Sub(p, u.Literal(1<<31)), x0, w01), x1, w11)
	_, minusC := a.halves(a.constant(MinusP))
	return Elem{V: u.MulAddSigned32(u.Add(high, sum), u.Low(low), minusC), Bound: 2}
}

// Product is a whole-word Montgomery step. As x*y < 4p^2 < p*2^64, both high
// words are below p.
func (a montgomery62) Product(x, y Elem) Elem {
	u, p := a.u, a.constant(P)
	high, low := a.mulWide(a.Fit(x, 2).V, a.Fit(y, 2).V)
	excess, _ := a.mulWide(u.DotLow([]vector.V{low}, []vector.V{a.constant(InverseP)}), p)
	return Elem{V: u.Sub(u.Add(high, p), excess), Bound: 2}
}

func (a montgomery62) MulTwiddles(w, factor Twiddle) Twiddle {
	u, p := a.u, a.constant(P)
	half := u.ShiftRight(p, 1)
	product := make(Twiddle, len(w))
	for i, word := range w {
		// Mul takes a signed word as it is when the bound is at most 2.
		shifted := a.Add(a.Mul(Elem{V: word, Bound: 1}, factor), Elem{V: half, Bound: 1})
		product[i] = u.Sub(a.Canonical(shifted), half)
	}
	return product
}
