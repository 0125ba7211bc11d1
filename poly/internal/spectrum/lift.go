package spectrum

import (
	"math/bits"

	"github.com/ntt/ntt/internal/modular"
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
	l, width := Lift{ring: r}, 2*r.Bits()+bits.Len(uint(terms-1))
	if w == Negacyclic {
		l.negativeTerms, width = uint64(terms), width+1
	}
	l.Primes = PrimesFor(width, order)
	return l
}

// servesItself reports whether r's modulus is a prime with roots of that order. Without
// vector kernels it would be slower than three primes that have them.
func servesItself(r residue.Ring, order uint64) bool {
	// The cache of plans remembers whether a modulus is prime.
	return r.Bits() <= 62 && (r.Q-1)%order == 0 && Plan(r, 1, Cyclic) != nil
}

// Split sets z, of len(x), to the residues x modulo prime i.
func (l *Lift) Split(z, x []uint64, i int) {
	if p := &l.Primes[i]; l.ring.Q-1 < p.Q {
		words.Copy(z, x)
	} else {
		p.Reduce(z, x)
	}
}

// Join sets z to the sums modulo q. Their residues modulo prime i start at
// rows[i*pitch], and are overwritten.
func (l *Lift) Join(z, rows []uint64, pitch int) {
	r := l.ring
	if l.Primes[0].Q == r.Q && len(l.Primes) == 1 {
		words.Copy(z, rows[:len(z)])
		return
	}
	for at := 0; at < len(z); at += chunkLen {
		sum, rows := z[at:min(at+chunkLen, len(z))], rows[at:]
		if l.negativeTerms > 0 {
			l.makePositive(rows, pitch, sum)
		}
		l.Primes.Digits(rows, pitch, len(sum))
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

// makePositive works on len(room) sums.
func (l *Lift) makePositive(rows []uint64, pitch int, room []uint64) {
	for i := range l.Primes {
		p, largest := &l.Primes[i], l.ring.Q-1
		offset := p.Product(modular.Mul(largest, largest%p.Q+1, p.Q), l.negativeTerms)
		residue.Fill(room, offset)
		row := rows[i*pitch:][:len(room)]
		p.Add(row, row, room)
	}
}
