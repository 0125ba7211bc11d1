package bigint

// Modular powers.
//
// Sliding windows do the work, with one reciprocal of the modulus. A power of two
// needs no division, and no more bits of the exponent than it has itself. So a
// modulus with many factors of two is split into those and an odd part, and the
// two powers are joined by the Chinese remainder theorem.

import (
	"math/big"
	"math/bits"

	"github.com/ntt/ntt"
)

// smallModPower reports whether a y-th power modulo m is left to math/big. A long
// exponent repays the reciprocal of a modulus too short for a single division.
func smallModPower(y, m *big.Int) bool {
	const longExponent = 16 // bits
	return size(m) < threshold.div && (size(m) < threshold.exp || y.BitLen() < longExponent)
}

// modPower returns x**y mod m as a new number, for x >= 0 and y, m > 0.
func modPower(x, y, m *big.Int) *big.Int {
	twos := m.TrailingZeroBits()
	if twos == uint(m.BitLen()-1) {
		return truncatedPower(x, y, twos)
	}
	base := Mod(new(big.Int), x, m)
	switch {
	case base.BitLen() <= 1 || y.BitLen() == 1:
		return base
	case smallModPower(y, m):
		return new(big.Int).Exp(base, y, m)
	case len(y.Bits()) > 1 && twos > uint(m.BitLen()/8):
		return splitPower(base, y, new(big.Int).Rsh(m, twos), twos)
	}
	return reducedPower(base, y, m)
}

// truncatedPower returns x**y mod 2^n as a new number, for x >= 0 and y > 0.
func truncatedPower(x, y *big.Int, n uint) *big.Int {
	exponent := y
	switch {
	case n == 0 || x.Bit(0) == 0 && (!y.IsUint64() || y.Uint64() >= uint64(n)):
		return new(big.Int)
	case x.Bit(0) == 1:
		// The order of an odd number divides 2^(n-1).
		if exponent = lowBits(new(big.Int), y, n-1); exponent.Sign() == 0 {
			return big.NewInt(1)
		}
	}
	base := lowBits(new(big.Int), x, n)
	if base.BitLen() <= 1 {
		return base
	}
	var product big.Int
	return windowedPower(base, exponent, func(z, a, b *big.Int) { lowBits(z, Mul(&product, a, b), n) })
}

// splitPower returns x**y mod odd*2^n as a new number, for x >= 0 and y, n > 0.
func splitPower(x, y, odd *big.Int, n uint) *big.Int {
	// The power is r + odd*k, for the k < 2^n that makes it right modulo 2^n.
	r, k := modPower(x, y, odd), truncatedPower(x, y, n)
	if k.Sub(k, lowBits(new(big.Int), r, n)).Sign() < 0 {
		k.Add(k, new(big.Int).Lsh(one, n))
	}
	lowBits(k, Mul(k, k, truncatedInverse(odd, n)), n)
	return r.Add(r, Mul(k, k, odd))
}

// truncatedInverse returns the inverse of an odd x > 0 modulo 2^n as a new number.
func truncatedInverse(x *big.Int, n uint) *big.Int {
	if n == 1 {
		return big.NewInt(1)
	}
	// If x*u = 1 + e*2^h, then u - u*e*2^h is the inverse modulo 2^(2h).
	h := (n + 1) / 2
	u, e := truncatedInverse(x, h), lowBits(new(big.Int), x, n)
	lowBits(e, e.Rsh(Mul(e, e, u), h), n-h)
	if lowBits(e, Mul(e, e, u), n-h).Sign() != 0 {
		e.Sub(new(big.Int).Lsh(one, n-h), e)
	}
	return u.Add(u, e.Lsh(e, h))
}

// reducedPower returns x**y mod m as a new number, for 1 < x < m and y > 0.
func reducedPower(x, y, m *big.Int) *big.Int {
	// The first squares stay below m. A reciprocal waits for a product that needs
	// it, and is no use for a few divisions, or where Mod skips most of m.
	divisions := y.BitLen() - bits.Len(uint(m.BitLen()/x.BitLen()))
	shared := divisions > 2 && m.TrailingZeroBits() <= uint(m.BitLen()/2)
	var w workspace
	defer w.release()
	var modulus divisor
	var product big.Int
	return windowedPower(x, y, func(z, a, b *big.Int) {
		if excess := size(Mul(&product, a, b)) - size(m); !shared || excess < size(m)/8 || product.Cmp(m) < 0 {
			Mod(z, &product, m)
			return
		}
		if modulus.block == 0 {
			modulus = newDivisor(&w, ntt.Multiplier{}, m, size(m), divisions)
		}
		_, r := modulus.step(&product, true)
		z.Set(r)
	})
}

// windowedPower returns x**y as a new number, for y > 0 and a function that sets
// z = a*b. It reads y from the top, in windows that start and end with a one.
func windowedPower(x, y *big.Int, mulMod func(z, a, b *big.Int)) *big.Int {
	// The table grows on demand: a sparse exponent needs little of it.
	oddPowers, square := []*big.Int{x}, new(big.Int)
	oddPower := func(n uint) *big.Int {
		for last := len(oddPowers) - 1; last < int(n/2); last++ {
			if last == 0 {
				mulMod(square, x, x)
			}
			oddPowers = append(oddPowers, new(big.Int))
			mulMod(oddPowers[last+1], oddPowers[last], square)
		}
		return oddPowers[n/2]
	}

	width, result := windowWidth(y.BitLen()), big.NewInt(1)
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
			mulMod(result, result, oddPower(window))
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
