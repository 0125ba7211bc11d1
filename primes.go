package ntt

// A family is a list of primes that products are computed modulo.
type family struct {
	primes []prime // ascending
	shapes []shape
}

// familyLogOrder is the base-2 logarithm of the order of the built-in roots.
const familyLogOrder = 32

// maxPrimes is the size of the largest family.
const maxPrimes = 6

type prime struct {
	p, root uint64
	inverse uint64   // of the product of the primes before this one, modulo p
	product []uint64 // of the primes up to this one, in limbs
}

// A shape is a way to cut integers into coefficients.
type shape struct {
	width  int // limbs to a coefficient
	primes int // the first so many of the family
	// maxTerms is how many products of two coefficients may be summed, and
	// still be less than the product of those primes.
	maxTerms int
}

// Primes returns the built-in 62-bit primes of the method Montgomery62, in
// ascending order. 2^32 divides p-1 for each.
func Primes() []uint64 {
	list := make([]uint64, len(montgomeryFamily.primes))
	for i, prime := range montgomeryFamily.primes {
		list[i] = prime.p
	}
	return list
}
