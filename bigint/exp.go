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
// Exp panics at once if there is no modulus and the power would have more than
// 2^37 bits, or 2^31 on 32-bit targets.
func Exp(z, x, y, m *big.Int) *big.Int {
	if m == nil || m.Sign() == 0 {
		return power(z, x, y)
	}
	if y.Sign() == 0 || smallModPower(y, m) && smallDivision(x, m) {
		return z.Exp(x, y, m)
	}
	m = magnitude(m)
	base := Mod(new(big.Int), magnitude(x), m)
	if y.Sign() < 0 {
		// math/big inverts x itself, and then applies its sign once more.
		if base = modInverse(negateIf(base, x.Sign() < 0), m); base == nil {
			return nil
		}
	}
	result := modPower(base, magnitude(y), m)
	if x.Sign() < 0 && y.Bit(0) == 1 && result.Sign() != 0 {
		result.Sub(m, result)
	}
	return move(z, result)
}

// smallModPower reports whether a y-th power modulo m is left to math/big. A long
// exponent repays the reciprocal of a modulus too short for a single division.
func smallModPower(y, m *big.Int) bool {
	const longExponent = 16 // bits
	return size(m) < threshold.div && (size(m) < threshold.exp || y.BitLen() < longExponent)
}

// power is Exp without a modulus.
func power(z, x, y *big.Int) *big.Int {
	if y.Sign() <= 0 || x.BitLen() <= 1 {
		return z.Exp(x, y, nil)
	}
	n := y.Uint64()
	if y.BitLen() < 24 && n*uint64(x.BitLen()) < 64*uint64(threshold.power) {
		return z.Exp(x, y, nil)
	}
	if !y.IsUint64() || float64(n)*log2(x) > maxPowerBits {
		panic("bigint: Exp: the power is too large")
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
	return move(z, result.Lsh(result, twos*uint(n)))
}

// log2 returns the binary logarithm of |x| > 0.
func log2(x *big.Int) float64 {
	dropped := max(size(x)-2, 0)
	top, _ := high(x, dropped).Float64()
	return math.Log2(math.Abs(top)) + 64*float64(dropped)
}

// modPower returns x**y mod m as a new number, for 0 <= x < m and y > 0.
func modPower(x, y, m *big.Int) *big.Int {
	if smallModPower(y, m) || y.BitLen() == 1 {
		return new(big.Int).Exp(x, y, m)
	}
	var product big.Int
	if m.TrailingZeroBits() == uint(m.BitLen()-1) {
		mask := new(big.Int).Sub(m, one)
		return windowedPower(x, y, func(z, a, b *big.Int) *big.Int { return z.And(Mul(&product, a, b), mask) })
	}
	modulus := newDivisor(m, size(m), y.BitLen())
	defer modulus.release()
	return windowedPower(x, y, func(z, a, b *big.Int) *big.Int {
		r := Mul(&product, a, b)
		if r.Cmp(m) >= 0 {
			_, r = modulus.step(r, true)
		}
		return z.Set(r)
	})
}

// windowedPower returns x**y as a new number, for y > 0 and a function that sets
// z = a*b. It reads y from the top, in windows that start and end with a one.
func windowedPower(x, y *big.Int, mulMod func(z, a, b *big.Int) *big.Int) *big.Int {
	width := windowWidth(y.BitLen())
	oddPowers := []*big.Int{x}
	if width > 1 {
		square := mulMod(new(big.Int), x, x)
		for i := range 1<<(width-1) - 1 {
			oddPowers = append(oddPowers, mulMod(new(big.Int), oddPowers[i], square))
		}
	}

	result := big.NewInt(1)
	for top := y.BitLen() - 1; top >= 0; {
		end := top
		if y.Bit(top) == 1 {
			for end = max(top-width+1, 0); y.Bit(end) == 0; {
				end++
			}
		}
		var window uint
		for ; top >= end; top-- {
			window = window<<1 | y.Bit(top)
			mulMod(result, result, result)
		}
		if window != 0 {
			mulMod(result, result, oddPowers[window/2])
		}
	}
	return result
}

// windowWidth returns the width that needs the fewest products for an exponent of
// n bits: 2^(width-1) to make the table, and n/(width+1) to use it. The limit of
// 6 keeps the table to 32 residues.
func windowWidth(n int) int {
	width := 1
	for width < 6 && 1<<width+n/(width+2) < 1<<(width-1)+n/(width+1) {
		width++
	}
	return width
}
