// Package modular is number theory on 64-bit words, for building tables and for products.
// Its running time depends on its arguments, so it must never see a secret.
package modular

import "math/bits"

// Mul returns x*y mod q.
func Mul(x, y, q uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return bits.Rem64(hi, lo, q)
}

// Reduce returns a number of two words modulo q, where 0 means 2^64.
func Reduce(high, low, q uint64) uint64 {
	if q == 0 {
		return low
	}
	if high >= q {
		high %= q
	}
	_, remainder := bits.Div64(high, low, q)
	return remainder
}

// Pow returns x^e mod q.
func Pow(x, e, q uint64) uint64 {
	z := 1 % q
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			z = Mul(z, x, q)
		}
		x = Mul(x, x, q)
	}
	return z
}

// Inverse returns 1/x mod p, for a prime p that does not divide x.
func Inverse(x, p uint64) uint64 { return Pow(x, p-2, p) }

// IsPrime reports whether n is prime. Miller-Rabin with the first twelve
// primes as bases is exact below 2^64.
func IsPrime(n uint64) bool {
	bases := [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	if n < 2 {
		return false
	}
	for _, b := range bases {
		if n%b == 0 {
			return n == b
		}
	}
	for _, b := range bases {
		if !isStrongProbablePrime(n, b) {
			return false
		}
	}
	return true
}

func isStrongProbablePrime(n, base uint64) bool {
	twos := TwoAdicity(n)
	x := Pow(base, (n-1)>>twos, n)
	if x == 1 {
		return true
	}
	for range twos {
		if x == n-1 {
			return true
		}
		x = Mul(x, x, n)
	}
	return false
}

// TwoAdicity returns the largest k for which 2^k divides p-1.
func TwoAdicity(p uint64) int { return bits.TrailingZeros64(p - 1) }

// RootOfUnity returns a primitive root of unity modulo the odd prime p. Its
// order must be a power of two that divides p-1.
func RootOfUnity(order, p uint64) uint64 {
	nonResidue := uint64(2)
	for Pow(nonResidue, (p-1)/2, p) == 1 {
		nonResidue++
	}
	return Pow(nonResidue, (p-1)/order, p)
}

// HasOrder reports whether w has exactly the given order, a power of two,
// modulo the odd prime p.
func HasOrder(w, order, p uint64) bool {
	if order == 1 {
		return w%p == 1
	}
	return Pow(w, order/2, p) == p-1
}
