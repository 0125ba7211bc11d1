package product

import (
	"math/bits"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// MulPoly sets z to the product of the polynomials x and y modulo q, for len(x) >= len(y).
func (b *Backend) MulPoly(z, x, y []uint64, q uint64, s Settings) {
	if len(y) == 0 || q == 1 {
		words.Clear(z)
		return
	}
	c := b.begin(s, len(x), len(y))
	defer c.end()
	if !c.mulPolyNarrow(z, x, y, q) {
		c.mulPoly(z, x, y, q)
	}
}

func (c call) mulPoly(z, x, y []uint64, q uint64) {
	primes := c.transforms(c.polynomials.transformWins(len(x), len(y)))
	// The complex transform wins from shorter operands, if the modulus keeps them small.
	tries := c.triesComplex(primes || q-1 < 1<<maxComplexBits && c.polynomials.transformWins(2*len(x), 2*len(y)))
	if !primes && !tries {
		mulPolySchoolbook(z, x, y, q)
		return
	}
	isSquare := words.Same(x, y)
	x, xMax, xCopy := reducedOperand(x, q)
	if xCopy != nil {
		defer xCopy.Release()
	}
	yMax := xMax
	if isSquare {
		y = x
	} else {
		var yCopy *scratch.Buffer
		if y, yMax, yCopy = reducedOperand(y, q); yCopy != nil {
			defer yCopy.Release()
		}
	}
	if tries && c.mulPolyComplex(z, x, y, xMax, yMax, q) {
		return
	}
	if !primes {
		mulPolySchoolbook(z, x, y, q)
		return
	}
	e, s := c.directPrime(q, len(z)), crt.Packing{Width: 1, Primes: 1}
	if e == nil {
		e = c.primes()
		s.Primes = e.list.Fewest(xMax, yMax, len(y))
	}
	j := job{z: z, x: x, y: y, result: polynomial, reducer: crt.NewReducer(q, e.list.List[:s.Primes])}
	c.run(e.route(s, len(x), len(y), wrapPoint(len(z), len(x), len(y)), c.workers), &j)
}

// mulPolySchoolbook sums each coefficient in three words, and reduces it once.
func mulPolySchoolbook(z, x, y []uint64, q uint64) {
	for k := range z {
		var s0, s1, s2 uint64
		for j := max(k-len(x)+1, 0); j <= min(k, len(y)-1); j++ {
			high, low := bits.Mul64(x[k-j], y[j])
			var carry uint64
			s0, carry = bits.Add64(s0, low, 0)
			s1, carry = bits.Add64(s1, high, carry)
			s2 += carry
		}
		if s2 > 0 {
			s1 = modular.Reduce(s2, s1, q)
		}
		z[k] = modular.Reduce(s1, s0, q)
	}
}

// reducedOperand returns x modulo q and a bound on its coefficients, with the
// buffer that holds it if x itself would not do.
func reducedOperand(x []uint64, q uint64) ([]uint64, uint64, *scratch.Buffer) {
	var even, odd uint64 // two chains of comparisons run side by side
	for i := 1; i < len(x); i += 2 {
		even, odd = max(even, x[i-1]), max(odd, x[i])
	}
	if largest := max(even, odd, x[len(x)-1]); largest <= q-1 {
		return x, largest, nil
	}
	buffer := scratch.Get(len(x))
	for i, c := range x {
		buffer.Words[i] = c % q
	}
	return buffer.Words, q - 1, buffer
}
