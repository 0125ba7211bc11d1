package ntt

import (
	"fmt"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/modular"
)

// maxPrimeCount bounds the time that FindPrimes can take.
const maxPrimeCount = 1 << 16

// FindPrimes returns the count largest odd primes p of exactly the given bit
// length for which order divides p-1, largest first. Such a prime has roots of
// unity of that order: pass n for a cyclic plan of n points, and 2n for a
// negacyclic one. The order need not be a power of two.
//
// The error wraps [ErrModulus] unless 2 <= bits <= 64, [ErrLength] for a zero
// order or a negative count, and [ErrTooLarge] if count is more than 65536 or
// than there are such primes.
func FindPrimes(bits int, order uint64, count int) ([]uint64, error) {
	switch {
	case bits < 2 || bits > 64:
		return nil, fmt.Errorf("%w: primes must have 2 to 64 bits, not %d", ErrModulus, bits)
	case order == 0:
		return nil, fmt.Errorf("%w: the order must be positive", ErrLength)
	case count < 0:
		return nil, fmt.Errorf("%w: the count of primes, %d, is negative", ErrLength, count)
	case count > maxPrimeCount:
		return nil, fmt.Errorf("%w: %d primes wanted, and the limit is %d", ErrTooLarge, count, maxPrimeCount)
	}
	least := uint64(1) << (bits - 1)
	greatest := least + (least - 1)

	var primes []uint64
	for k := (greatest - 1) / order; len(primes) < count; k-- {
		if k*order < least {
			return nil, fmt.Errorf("%w: %d primes wanted, but only %d of %d bits are 1 modulo %d",
				ErrTooLarge, count, len(primes), bits, order)
		}
		if p := k*order + 1; modular.IsPrime(p) {
			primes = append(primes, p)
		}
	}
	return primes, nil
}

// Primes returns the built-in 62-bit primes of the method Montgomery62, in
// ascending order. 2^32 divides p-1 for each.
func Primes() []uint64 {
	list := make([]uint64, len(crt.MontgomeryPrimes.List))
	for i, prime := range crt.MontgomeryPrimes.List {
		list[i] = prime.P
	}
	return list
}
