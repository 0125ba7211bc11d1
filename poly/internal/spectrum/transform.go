// Package spectrum transforms polynomials modulo any word, so that an operand can be
// transformed once for several products, and a sum of products be transformed back once.
package spectrum

import "github.com/ntt/ntt/poly/internal/residue"

// A Transform multiplies modulo X^n - 1, for a power of two n. Coefficients are reduced,
// and a spectrum is words whose meaning only its Transform knows.
type Transform interface {
	// Words returns the length of a spectrum.
	Words() int
	// Forward sets s to the spectrum of x, which has at most n coefficients.
	Forward(s, x []uint64)
	// Inverse sets z to the coefficients, starting at from, of the sum of the pairs'
	// products. It overwrites the spectrum room, which may be one of the first pair.
	Inverse(z []uint64, from int, room []uint64, pairs []Pair)
}

// A Pair is the spectra of two factors.
type Pair struct{ X, Y []uint64 }

// New returns a Transform of n >= 2 points, for results in which a coefficient is the sum
// of at most so many products.
func New(r residue.Ring, n, terms int) Transform {
	lift := NewLift(r, terms, uint64(n), Cyclic)
	if lift.IsDirect() && r.Bits() <= narrowBits {
		return narrowTransform{narrowPlan(r.Q, n)}
	}
	t := &wideTransform{lift: lift, n: n}
	for i, p := range lift.Primes {
		t.plans[i] = Plan(p.Ring, n, Cyclic)
	}
	return t
}
