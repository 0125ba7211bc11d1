package ntt

import "errors"

// The errors of constructors wrap one of these, for errors.Is, and add the
// value at fault.
var (
	// ErrModulus means a modulus that is even, below 3 or repeated in a basis, or
	// a size that no prime of one word has.
	ErrModulus = errors.New("ntt: bad modulus")
	// ErrNotPrime means a composite modulus where a prime is needed.
	ErrNotPrime = errors.New("ntt: modulus is not prime")
	// ErrLength means a length, order or count that breaks its rule: for a plan,
	// not a power of two, or more than the prime allows.
	ErrLength = errors.New("ntt: bad length")
	// ErrRoot means a root of unity of the wrong order, or a shift that is zero or
	// not a residue.
	ErrRoot = errors.New("ntt: bad root")
	// ErrTooLarge means a size past one of the package's stated limits, or more
	// primes of a kind than there are.
	ErrTooLarge = errors.New("ntt: too large")
)
