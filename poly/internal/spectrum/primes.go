package spectrum

import (
	"slices"
	"sync"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/poly/internal/residue"
)

const (
	// The primes lie just below 2^primeBits, where the kernels are fastest, so k of
	// them multiply to more than 2^(k*primeBits - 1).
	primeBits = 49
	// maxPrimes tell apart any sums of 2^64 products of words.
	maxPrimes = 4
	// commonOrder serves every transform whose length is a power of two.
	commonOrder = 1 << 29
)

// Primes are the moduli that stand in for the integers, in ascending order.
type Primes []Prime

// A Prime is one of a list.
type Prime struct {
	residue.Ring
	inverses [maxPrimes - 1]uint64 // of the primes before it
}

// PrimesFor returns enough primes to tell 2^bits integers apart. They have roots
// of unity of the given order, which is at most 2^32.
func PrimesFor(bits int, order uint64) Primes {
	count := bits/primeBits + 1
	if commonOrder%order == 0 {
		return commonPrimes()[:count]
	}
	return findPrimes(order, count)
}

var commonPrimes = sync.OnceValue(func() Primes { return findPrimes(commonOrder, maxPrimes) })

func findPrimes(order uint64, count int) Primes {
	list := must(ntt.FindPrimes(primeBits, order, count))
	slices.Reverse(list)
	primes := make(Primes, count)
	for i, p := range list {
		primes[i].Ring = residue.New(p)
		for j, earlier := range list[:i] {
			primes[i].inverses[j] = primes[i].Reciprocal(earlier)
		}
	}
	return primes
}

// Digits replaces residues by Garner's digits: the integer is the sum of each digit
// times the primes before it. Row i starts at rows[i*pitch], and has n of them.
func (primes Primes) Digits(rows []uint64, pitch, n int) {
	for i := range primes {
		p, row := &primes[i], rows[i*pitch:][:n]
		for j, inverse := range p.inverses[:i] {
			p.Sub(row, row, rows[j*pitch:])
			p.Scale(row, row, inverse)
		}
	}
}
