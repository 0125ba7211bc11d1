package crt

import (
	"math/bits"

	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/words"
)

// Primes is a list of primes that products are computed modulo.
type Primes struct {
	List     []Prime // ascending
	Packings []Packing
	// LogOrder is the base-2 logarithm of the order of their roots.
	LogOrder int
}

const (
	// MaxPrimes is the length of the longest list.
	MaxPrimes = 6
	// MaxLogOrder is the LogOrder of the built-in lists.
	MaxLogOrder = 32
)

// A Prime is one of a list, with a root of unity.
type Prime struct {
	P, Root uint64
	inverse uint64   // of the product of the primes before this one, modulo p
	product []uint64 // of the primes up to this one, in limbs
}

// A Packing is a way to cut integers into coefficients.
type Packing struct {
	Width  int // limbs to a coefficient
	Primes int // the first so many of the list
	// MaxTerms is how many products of two coefficients may be summed, and
	// still be less than the product of those primes.
	MaxTerms int
}

// Coefficients returns how many coefficients an operand makes.
func (s Packing) Coefficients(limbs int) int { return (limbs + s.Width - 1) >> (s.Width - 1) }

// Single returns the list of one prime, for products modulo that prime itself.
func Single(p uint64) *Primes {
	logOrder := min(modular.TwoAdicity(p), MaxLogOrder)
	return &Primes{List: []Prime{{P: p, Root: modular.RootOfUnity(1<<logOrder, p), inverse: 1}}, LogOrder: logOrder}
}

// Fewest returns the fewest primes whose product is above terms*xMax*yMax.
func (f *Primes) Fewest(xMax, yMax uint64, terms int) int {
	var bound [3]uint64
	high, low := bits.Mul64(xMax, yMax)
	bound[1], bound[0] = bits.Mul64(low, uint64(terms))
	bound[2], bound[1] = words.MulAdd(high, uint64(terms), bound[1])
	for i, prime := range f.List {
		var product [3]uint64
		if copy(product[:], prime.product) < len(prime.product) {
			return i + 1
		}
		var borrow uint64
		for l := range bound {
			_, borrow = bits.Sub64(bound[l], product[l], borrow)
		}
		if borrow == 1 {
			return i + 1
		}
	}
	panic("ntt: a list of primes covers less than three words")
}
