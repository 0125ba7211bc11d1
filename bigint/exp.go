package bigint

import (
	"math"
	"math/big"
	"math/bits"
)

// maxPowerBits is the longest power that Exp attempts: the longest product that
// package ntt computes, and whose bits an int can count.
const maxPowerBits = min(64<<31, math.MaxInt)

// Exp sets z = x**y mod |m| and returns z, like [big.Int.Exp]. If m is nil or
// zero, z = x**y, or 1 if y <= 0. Otherwise, if y < 0 and x has no inverse
// modulo m, Exp leaves z unchanged and returns nil.
//
// For a negative x and a negative odd y, Exp returns the true power modulo m,
// where math/big returns its negative: (-2)**-1 mod 7 is 3.
//
// Exp panics at once if there is no modulus and the power would have more than
// 2^37 bits, or 2^31 on 32-bit targets.
func Exp(z, x, y, m *big.Int) *big.Int {
	if m == nil || m.Sign() == 0 {
		return power(z, x, y)
	}
	if y.Sign() == 0 || y.Sign() > 0 && x.BitLen() <= 1 {
		return z.Exp(x, y, m)
	}
	negative := x.Sign() < 0 && y.Bits()[0]&1 == 1
	small := smallModPower(y, m) && smallDivision(x, m)
	switch {
	case small && negative && y.Sign() < 0:
		return z.Exp(new(big.Int).Mod(x, m), y, m)
	case small:
		return z.Exp(x, y, m)
	case y.Cmp(one) == 0:
		return Mod(z, x, m)
	case y.Sign() > 0 && powerFits(x, y, uint64(m.BitLen()-1)):
		if negative {
			return Mod(z, power(new(big.Int), x, y), m)
		}
		return power(z, x, y)
	case y.Sign() > 0 && powerVanishes(x, y, m):
		return z.SetInt64(0)
	}

	base, modulus := magnitude(detach(x)), magnitude(detach(m))
	if gap := size(base) - size(modulus); -1 <= gap && gap <= 1 {
		// A base just below the modulus is a short negative one.
		if d := new(big.Int).Sub(base, modulus); size(d) < size(base) {
			negative = negative != (d.Sign() < 0 && y.Bits()[0]&1 == 1)
			base = d.Abs(d)
		}
	}
	if y.Sign() < 0 {
		if base = ModInverse(new(big.Int), base, modulus); base == nil {
			return nil
		}
	}
	result := modPower(base, magnitude(detach(y)), modulus)
	if negative && result.Sign() != 0 {
		result.Sub(modulus, result)
	}
	return deliver(z, result)
}

// powerFits reports whether the length of x shows that |x|**|y| has at most n bits.
func powerFits(x, y *big.Int, n uint64) bool {
	if len(y.Bits()) != 1 {
		return false
	}
	overflow, length := bits.Mul64(uint64(y.Bits()[0]), uint64(x.BitLen()))
	return overflow == 0 && length <= n
}

// powerVanishes reports whether |m| is a power of two that x**y is sure to be a
// multiple of, for x != 0 and y > 0.
func powerVanishes(x, y, m *big.Int) bool {
	n := uint(m.BitLen() - 1)
	return x.Bits()[0]&1 == 0 && (!y.IsUint64() || y.Uint64() >= uint64(n)) && m.TrailingZeroBits() == n
}

// power is Exp without a modulus.
func power(z, x, y *big.Int) *big.Int {
	if y.Sign() <= 0 || x.BitLen() <= 1 || y.BitLen() == 1 || powerFits(x, y, 64*uint64(threshold.power)-1) {
		return z.Exp(x, y, nil)
	}
	n := y.Uint64()
	if !powerFits(x, y, maxPowerBits) && (!y.IsUint64() || powerExceeds(x, n, maxPowerBits)) {
		panic("bigint: Exp: the power is too large")
	}
	if n == 2 {
		return Mul(z, x, x)
	}
	twos := x.TrailingZeroBits()
	odd := new(big.Int).Rsh(x, twos)
	result, spare := new(big.Int).Set(odd), new(big.Int)
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		result, spare = Mul(spare, result, result), result
		if n>>i&1 == 1 {
			result, spare = Mul(spare, result, odd), result
		}
	}
	if twos == 0 {
		return deliver(z, result)
	}
	return z.Lsh(result, twos*uint(n))
}

// powerExceeds reports whether x**n has more than limit bits, for |x| > 1. It takes
// log2|x| in fixed point, rounded down, so that no rounding mode sways the answer.
func powerExceeds(x *big.Int, n, limit uint64) bool {
	var t big.Int
	t.Lsh(high(magnitude(detach(x)), max(size(x)-2, 0)), 64)
	mantissa := t.Rsh(&t, uint(t.BitLen()-64)).Uint64() // in [1, 2), with 63 bits after the point
	var fraction uint64
	for range 64 {
		hi, lo := bits.Mul64(mantissa, mantissa)
		fraction, mantissa = fraction<<1|hi>>63, hi
		if hi>>63 == 0 {
			mantissa = hi<<1 | lo>>63
		}
	}
	overflow, whole := bits.Mul64(n, uint64(x.BitLen()-1))
	part, _ := bits.Mul64(n, fraction)
	return overflow != 0 || whole >= limit || part >= limit-whole
}
