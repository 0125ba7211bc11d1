package ntt

import (
	"math/bits"
	"unsafe"
)

// A ring reduces the coefficients of a polynomial product modulo any q, straight
// from their mixed-radix digits. q == 0 means 2^64.
type ring struct {
	q      uint64
	direct bool // the one prime is q, so a digit is already the answer
	digits int
	// weights are those of the digits modulo q, as shoup62 twiddles.
	weights [maxPrimes]twiddle
}

func newRing(q uint64, primes []prime) ring {
	r := ring{q: q, direct: len(primes) == 1 && primes[0].p == q, digits: len(primes)}
	weight := uint64(1)
	for i, prime := range primes {
		r.weights[i][0] = weight
		if q != 0 {
			r.weights[i][1], _ = bits.Div64(weight, 0, q)
		}
		high, low := bits.Mul64(weight, prime.p)
		weight = reduceWide(high, low, q)
	}
	return r
}

// reduceWide returns a number of two words modulo q.
func reduceWide(high, low, q uint64) uint64 {
	if q == 0 {
		return low
	}
	if high >= q {
		high %= q
	}
	_, remainder := bits.Div64(high, low, q)
	return remainder
}

// reduceDigits sets z to the coefficients whose digits are in the workspace.
func (r *ring) reduceDigits(z []uint64, w *workspace) {
	digits := w.digits[digitMargin:]
	switch {
	case r.direct:
		copy(z, digits)
	case r.q != 0 && shoup62.accepts(r.q):
		// The constants borrow scratch: on the stack they would escape.
		c := (*constants)(unsafe.Pointer(&w.odd[0]))
		c.p, c.twiceP, c.minusP = r.q, 2*r.q, -r.q
		sum := w.even[:roundUp(len(z), minStrip)]
		clear(sum)
		for i, weight := range r.weights[:r.digits] {
			active.scaleAdd(sum, digits[i*digitPitch:][:len(sum)], weight, c)
		}
		copy(z, sum)
	default:
		// At most three digits of 62 bits or four of 50: the sum fits two words.
		for k := range z {
			var high, low uint64
			for i, weight := range r.weights[:r.digits] {
				var carry uint64
				carry, low = mulAddLimb(digits[i*digitPitch+k], weight[0], low)
				high += carry
			}
			z[k] = reduceWide(high, low, r.q)
		}
	}
}

// add sets z += x.
func (r *ring) add(z, x []uint64) {
	for i, q := 0, r.q; i < len(z); i++ {
		z[i] = addMod(z[i], x[i], q)
	}
}
