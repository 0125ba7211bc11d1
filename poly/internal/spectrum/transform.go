// Package spectrum transforms polynomials modulo any word, so that an operand can be
// transformed once for several products, and a sum of products be transformed back once.
package spectrum

import (
	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
)

// A Transform multiplies modulo X^n - 1, for a power of two n. A spectrum is a row of
// n values for each of its primes.
type Transform struct {
	lift  Lift
	plans [maxPrimes]*ntt.Plan
	n     int
}

// New returns a Transform for results in which a coefficient is the sum of at most so
// many products.
func New(r residue.Ring, n, terms int) Transform {
	t := Transform{lift: NewLift(r, terms, uint64(n), Cyclic), n: n}
	for i, p := range t.lift.Primes {
		t.plans[i] = Plan(p.Ring, n, Cyclic)
	}
	return t
}

// Words returns the length of a spectrum.
func (t *Transform) Words() int { return t.n * len(t.lift.Primes) }

// Forward sets s to the spectrum of x, which has at most n coefficients.
func (t *Transform) Forward(s, x []uint64) {
	for i := range t.lift.Primes {
		row := s[i*t.n:][:t.n]
		if len(x) == t.n && t.lift.IsDirect() {
			t.plans[i].Forward(row, x)
			return
		}
		t.lift.Split(row[:len(x)], x, i)
		words.Clear(row[len(x):])
		t.plans[i].Forward(row, row)
	}
}

// A Pair is the spectra of two factors.
type Pair struct{ X, Y []uint64 }

// Inverse sets z to the coefficients, starting at from, of the sum of the pairs'
// products. It overwrites the spectrum room, which may be one of the first pair.
func (t *Transform) Inverse(z []uint64, from int, room []uint64, pairs ...Pair) {
	for i := range t.lift.Primes {
		p, start, end := &t.lift.Primes[i], i*t.n, (i+1)*t.n
		for at := start; at < end; at += chunkLen {
			sum := room[at:min(at+chunkLen, end)]
			p.Mul(sum, pairs[0].X[at:], pairs[0].Y[at:])
			for _, pair := range pairs[1:] {
				p.MulAdd(sum, pair.X[at:], pair.Y[at:])
			}
		}
		t.plans[i].Inverse(room[start:end], room[start:end])
	}
	t.lift.Join(z, room[from:], t.n)
}

// Mul sets z to the first coefficients of x times the polynomial whose spectrum is y. It
// overwrites the spectrum room. z may be x.
func (t *Transform) Mul(z, x, y, room []uint64) {
	t.Forward(room, x)
	t.Inverse(z, 0, room, Pair{room, y})
}
