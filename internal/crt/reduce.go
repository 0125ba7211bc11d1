package crt

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/words"
)

// A Reducer takes the coefficients of a polynomial product modulo any Q, straight
// from their mixed-radix digits. Q == 0 means 2^64.
type Reducer struct {
	Q      uint64
	direct bool // the one prime is Q, so a digit is already the answer
	digits int
	// weights are those of the digits modulo Q, as Shoup62 twiddles.
	weights [MaxPrimes]arith.Twiddle
}

// NewReducer returns the Reducer for digits modulo these primes.
func NewReducer(q uint64, primes []Prime) Reducer {
	r := Reducer{Q: q, direct: len(primes) == 1 && primes[0].P == q, digits: len(primes)}
	weight := uint64(1)
	for i, prime := range primes {
		r.weights[i][0] = weight
		if q != 0 {
			r.weights[i][1], _ = bits.Div64(weight, 0, q)
		}
		high, low := bits.Mul64(weight, prime.P)
		weight = modular.Reduce(high, low, q)
	}
	return r
}

// Reduce sets z to the first coefficients whose digits are in w.
func (c *Converter) Reduce(z []uint64, w *Workspace, r *Reducer) {
	digits := w.digits[digitMargin:]
	switch {
	case r.direct:
		copy(z, digits)
	case r.Q != 0 && arith.Shoup62.Accepts(r.Q):
		sum := w.even[:words.RoundUp(len(z), Unit)]
		clear(sum)
		for i, weight := range r.weights[:r.digits] {
			c.kernels.ScaleAdd(sum, digits[i*digitPitch:][:len(sum)], weight, arith.NewMultiples(r.Q))
		}
		copy(z, sum)
	default:
		// At most three digits of 62 bits or four of 50: the sum fits two words.
		for k := range z {
			var high, low uint64
			for i, weight := range r.weights[:r.digits] {
				var carry uint64
				carry, low = words.MulAdd(digits[i*digitPitch+k], weight[0], low)
				high += carry
			}
			z[k] = modular.Reduce(high, low, r.Q)
		}
	}
}
