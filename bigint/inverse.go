package bigint

// Modular inverses by the half-gcd.
//
// Euclid's algorithm takes quadratic time, but its first quotients depend on the
// top bits of a and b alone. For numbers of n bits and s = n/2 + 1, halfGCD
// subtracts multiples of each from the other for as long as both stay at or
// above 2^s. The matrix M that undoes this has determinant 1 and entries in
// [0, 2^(s-1)).
//
// If a and b are the top bits of longer numbers, with p more bits below them,
// the inverse of M takes those numbers to above 2^(p+s-1): the low bits, times an
// entry of M, cannot cancel half of 2^(p+s). So halfGCD does its work by two
// calls on n/2 top bits, each of which removes about n/4 bits, and a few
// divisions.

import "math/big"

// modInverse returns the inverse of x modulo m > 0 as a new number in [0, m), or
// nil if there is none.
func modInverse(x, m *big.Int) *big.Int {
	if min(size(x), size(m)) < threshold.inverse && smallDivision(m, x) && smallDivision(x, m) {
		return new(big.Int).ModInverse(x, m)
	}
	// Throughout, a ≡ u*x and b ≡ v*x (mod m).
	a, b := new(big.Int).Set(m), Mod(new(big.Int), x, m)
	u, v := new(big.Int), big.NewInt(1)
	for size(a) >= threshold.inverse && b.Sign() != 0 {
		halfGCD(a, b).solve(u, v)
		q, _ := QuoRem(new(big.Int), a, b, a)
		u.Sub(u, Mul(q, q, v))
		a, b, u, v = b, a, v, u
	}
	var gcd, s, t big.Int
	if gcd.GCD(&s, &t, a, b).Cmp(one) != 0 {
		return nil
	}
	return Mod(u, u.Add(Mul(u, u, &s), Mul(v, v, &t)), m)
}

// A matrix has determinant 1, and takes a reduced pair back to the original.
type matrix [2][2]big.Int

// solve replaces the column (a, b) by its product with the inverse of m.
func (m *matrix) solve(a, b *big.Int) {
	var fromA, fromB big.Int
	Mul(&fromA, &m[1][0], a)
	Mul(&fromB, &m[0][1], b)
	a.Sub(Mul(a, &m[1][1], a), &fromB)
	b.Sub(Mul(b, &m[0][0], b), &fromA)
}

// mul sets m = m*n.
func (m *matrix) mul(n *matrix) {
	var fromLeft, fromRight big.Int
	for i := range m {
		left, right := &m[i][0], &m[i][1]
		Mul(&fromLeft, left, &n[0][1])
		Mul(&fromRight, right, &n[1][0])
		left.Add(Mul(left, left, &n[0][0]), &fromRight)
		right.Add(Mul(right, right, &n[1][1]), &fromLeft)
	}
}

// halfGCD reduces a, b >= 0 in place, and returns the matrix that undoes it.
func halfGCD(a, b *big.Int) *matrix {
	longer := func() int { return max(a.BitLen(), b.BitLen()) }
	n := longer()
	s := n/2 + 1
	if min(a.BitLen(), b.BitLen()) <= s {
		return newMatrix([2][2]uint64{{1, 0}, {0, 1}})
	}
	if n <= 64 {
		return halfGCD64(a, b, 1<<s)
	}
	floor := new(big.Int).Lsh(one, uint(s))
	m := reduceTop(a, b, n/2)
	for longer() > n-n/4+1 {
		if !m.subtract(a, b, floor) {
			return m
		}
	}
	if longer() > s+2 {
		m.mul(reduceTop(a, b, 2*s-longer()+1))
	}
	for m.subtract(a, b, floor) {
	}
	return m
}

// reduceTop reduces a and b by the half-gcd of all but their p low bits.
func reduceTop(a, b *big.Int, p int) *matrix {
	var topA, topB, t big.Int
	a.Sub(a, t.Lsh(topA.Rsh(a, uint(p)), uint(p)))
	b.Sub(b, t.Lsh(topB.Rsh(b, uint(p)), uint(p)))
	m := halfGCD(&topA, &topB)
	m.solve(a, b)
	a.Add(a, t.Lsh(&topA, uint(p)))
	b.Add(b, t.Lsh(&topB, uint(p)))
	return m
}

// subtract takes from the larger of a and b the most multiples of the other that
// leave it at or above floor, records that in m, and reports whether it took any.
func (m *matrix) subtract(a, b, floor *big.Int) bool {
	larger := 0
	if a.Cmp(b) < 0 {
		a, b, larger = b, a, 1
	}
	var q, t big.Int
	if t.Sub(a, floor).Cmp(b) < 0 {
		return false
	}
	QuoRem(&q, &t, b, a)
	a.Add(a, floor)
	for i := range m {
		m[i][1-larger].Add(&m[i][1-larger], Mul(&t, &q, &m[i][larger]))
	}
	return true
}

// halfGCD64 is halfGCD for single limbs that are at or above floor.
func halfGCD64(a, b *big.Int, floor uint64) *matrix {
	pair := [2]uint64{a.Uint64(), b.Uint64()}
	m := [2][2]uint64{{1, 0}, {0, 1}}
	for {
		larger := 0
		if pair[0] < pair[1] {
			larger = 1
		}
		q := (pair[larger] - floor) / pair[1-larger]
		if q == 0 {
			a.SetUint64(pair[0])
			b.SetUint64(pair[1])
			return newMatrix(m)
		}
		pair[larger] -= q * pair[1-larger]
		m[0][1-larger] += q * m[0][larger]
		m[1][1-larger] += q * m[1][larger]
	}
}

func newMatrix(entries [2][2]uint64) *matrix {
	m := new(matrix)
	for i, row := range entries {
		m[i][0].SetUint64(row[0])
		m[i][1].SetUint64(row[1])
	}
	return m
}
