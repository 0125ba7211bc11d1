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
	// maxBits hold a sign and any sum of 2^64 products of words.
	maxBits   = 3*64 + 1
	maxPrimes = maxBits/primeBits + 1
	// commonOrder serves every transform whose length is a power of two.
	commonOrder = 1 << 29
)

// Primes are the moduli that stand in for the integers, in ascending order.
type Primes []Prime

// A Prime is one of a list.
type Prime struct {
	residue.Ring
	Inverses [maxPrimes - 1]uint64 // of the primes before it
}

// PrimeCount returns how many primes tell 2^bits integers apart.
func PrimeCount(bits int) int { return bits/primeBits + 1 }

// FindPrimes returns PrimeCount(bits) primes, in ascending order, that have roots of unity
// of the given order, which is at most 2^32.
func FindPrimes(bits int, order uint64) []uint64 {
	list := must(ntt.FindPrimes(primeBits, order, PrimeCount(bits)))
	slices.Reverse(list)
	return list
}

// PrimesFor is like FindPrimes, for up to maxBits.
func PrimesFor(bits int, order uint64) Primes {
	if commonOrder%order == 0 {
		return commonPrimes()[:PrimeCount(bits)]
	}
	return newPrimes(FindPrimes(bits, order))
}

var commonPrimes = sync.OnceValue(func() Primes { return newPrimes(FindPrimes(maxBits, commonOrder)) })

func newPrimes(list []uint64) Primes {
	primes := make(Primes, len(list))
	for i, p := range list {
		primes[i].Ring = residue.New(p)
		for j, earlier := range list[:i] {
			primes[i].Inverses[j] = primes[i].Reciprocal(earlier)
		}
	}
	return primes
}

// digits replaces residues by Garner's digits: the integer is the sum of each digit
// times the primes before it. Row i starts at rows[i*pitch], and has n of them.
func (primes Primes) digits(rows []uint64, pitch, n int) {
	for i := range primes {
		p, row := &primes[i], rows[i*pitch:][:n]
		for j, inverse := range p.Inverses[:i] {
			p.Modulus().SubScale(row, row, rows[j*pitch:][:n], inverse)
		}
	}
}
