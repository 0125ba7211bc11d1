package spectrum

import (
	"math/bits"

	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
)

// chunkLen is how many elements go through a chain of vector operations at a time, so
// that they stay in the nearest cache.
const chunkLen = 1 << 10

// A Lift carries sums of products modulo q to primes that have the roots of unity to
// compute them, and back. If q is such a prime, it is the only one.
type Lift struct {
	Primes Primes
	ring   residue.Ring
	// A negacyclic sum may be negative. Adding q*(q-1) for each of its terms mends that.
	negativeTerms uint64
}

// NewLift returns the Lift for sums of up to so many products, by transforms whose root
// has the given order.
func NewLift(r residue.Ring, terms int, order uint64, w Wrap) Lift {
	if servesItself(r, order) {
		return Lift{Primes: Primes{{Ring: r}}, ring: r}
	}
	l := Lift{Primes: PrimesFor(sumBits(r, terms, w), order), ring: r}
	if w == Negacyclic {
		l.negativeTerms = uint64(terms)
	}
	return l
}

// LiftCount returns how many primes NewLift takes, without finding them.
func LiftCount(r residue.Ring, terms int, order uint64, w Wrap) int {
	if servesItself(r, order) {
		return 1
	}
	return PrimeCount(sumBits(r, terms, w))
}

// sumBits bounds a sum that has been made positive.
func sumBits(r residue.Ring, terms int, w Wrap) int {
	if w == Negacyclic {
		terms *= 2
	}
	return 2*r.Bits() + bits.Len(uint(terms-1))
}

// servesItself reports whether r's modulus is a prime with roots of that order. Without
// vector kernels it would be slower than three primes that have them.
func servesItself(r residue.Ring, order uint64) bool {
	const goldilocks = 1<<64 - 1<<32 + 1
	// The cache of plans remembers whether a modulus is prime.
	return (r.Bits() <= 62 || r.Q == goldilocks) && (r.Q-1)%order == 0 && Plan(r, 1, Cyclic) != nil
}

// IsDirect reports whether the one prime is q, so that there is nothing to split or join.
func (l *Lift) IsDirect() bool { return len(l.Primes) == 1 && l.Primes[0].Q == l.ring.Q }

// Split sets z, of len(x), to the residues x modulo prime i. z may be x.
func (l *Lift) Split(z, x []uint64, i int) {
	if p := &l.Primes[i]; l.ring.Q-1 < p.Q {
		words.CopyUnlessSame(z, x)
	} else {
		p.Reduce(z, x)
	}
}

// SplitAll takes any words x modulo q, and then modulo each prime i into the row at
// rows[i*pitch].
func (l *Lift) SplitAll(rows []uint64, pitch int, x []uint64) {
	for at := 0; at < len(x); at += chunkLen {
		first := rows[at:min(at+chunkLen, len(x))]
		l.ring.Reduce(first, x[at:])
		for i := len(l.Primes) - 1; i >= 0; i-- {
			l.Split(rows[i*pitch+at:][:len(first)], first, i)
		}
	}
}

// Join sets z to the sums modulo q. Their residues modulo prime i start at
// rows[i*pitch], and are overwritten.
func (l *Lift) Join(z, rows []uint64, pitch int) {
	r := l.ring
	if l.IsDirect() {
		words.Copy(z, rows[:len(z)])
		return
	}
	for at := 0; at < len(z); at += chunkLen {
		sum, rows := z[at:min(at+chunkLen, len(z))], rows[at:]
		if l.negativeTerms > 0 {
			l.makePositive(rows, pitch, len(sum))
		}
		l.Primes.digits(rows, pitch, len(sum))
		for i := len(l.Primes) - 1; i >= 0; i-- { // Horner's rule
			p, digits := l.Primes[i].Q, rows[i*pitch:][:len(sum)]
			if p-1 > r.Q-1 {
				r.Reduce(digits, digits)
			}
			if i < len(l.Primes)-1 {
				r.Scale(sum, sum, p)
				r.Add(sum, sum, digits)
			} else {
				copy(sum, digits)
			}
		}
	}
}

func (l *Lift) makePositive(rows []uint64, pitch, n int) {
	for i := range l.Primes {
		p, largest, row := &l.Primes[i], l.ring.Q-1, rows[i*pitch:][:n]
		p.Modulus().AddScalar(row, row, p.Product(p.Product(largest, largest%p.Q+1), l.negativeTerms))
	}
}
