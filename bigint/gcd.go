package bigint

import (
	"math/big"
	"slices"
)

// GCD sets z to the greatest common divisor of a and b and returns z, like
// [big.Int.GCD]. If x or y is not nil, it also sets them so that z = a*x + b*y, to the
// cofactors that Euclid's algorithm gives. z is never negative, and is 0 only if a and
// b both are.
//
// If a is negative and x is 0, math/big's x compares as less than 0, and this one does not.
func GCD(z, x, y, a, b *big.Int) *big.Int {
	aSign, bSign := a.Sign(), b.Sign()
	if aSign == 0 || bSign == 0 {
		return z.GCD(x, y, a, b)
	}
	// math/big would read b after it has written y.
	if smallGCD(a, b) && (y == nil || y == b || !overwrites(y, b)) {
		if z.GCD(x, y, a, b); x != nil && len(x.Bits()) == 0 {
			x.SetInt64(0) // math/big's zero can be negative
		}
		return z
	}
	var w workspace
	defer w.release()
	p := newPair(&w, limbs(a), limbs(b))
	if x == nil && y == nil {
		new(euclid).run(&p, nil)
		return copyLimbs(z, p[0])
	}
	var stages [4]matrix
	column, j := cofactors(&w, new(euclid).run(&p, stages[:0]), y != nil)
	if y != nil {
		negateIf(copyLimbs(y, column[0]), (j == 1) != (bSign < 0))
	}
	if x != nil {
		negateIf(copyLimbs(x, column[1]), (j == 0) != (aSign < 0))
	}
	return copyLimbs(z, p[0])
}

// smallGCD reports whether the gcd of a and b is left to math/big.
func smallGCD(a, b *big.Int) bool { return min(size(a), size(b)) < threshold.gcd }

// ModInverse sets z to the inverse of g modulo |n| and returns z, like
// [big.Int.ModInverse]. If there is none, it leaves z unchanged and returns nil.
func ModInverse(z, g, n *big.Int) *big.Int {
	if n.Sign() == 0 || g.Sign() == 0 || smallGCD(g, n) {
		return z.ModInverse(g, n)
	}
	var w workspace
	defer w.release()
	x := w.temporary(size(n))
	switch {
	case GCD(w.temporary(size(n)), x, nil, g, n).Cmp(one) != 0:
		return nil
	case x.Sign() >= 0:
		return z.Set(x)
	case n.Sign() < 0:
		return z.Sub(x, n)
	}
	return z.Add(x, n)
}

// run takes all the steps of p, and leaves both numbers at their gcd. Unless history is
// nil, it appends matrices whose product undoes the steps, none of them the identity.
func (e *euclid) run(p *pair, history []matrix) []matrix {
	var w workspace
	defer w.release()
	n, limit := p.len(), threshold.plainGCD
	e.q, e.r = *w.temporary(n), *w.temporary(n + 1)
	var m matrix
	var recorded *matrix // m, if there is a history
	if history != nil {
		m, recorded, limit = newMatrix(w.limbs(matrixLimbs(n))), &m, threshold.extendedGCD
	} else if n >= limit {
		m = newMatrix(w.limbs(matrixLimbs(n / 4)))
	}
	record := func() {
		if history != nil && !m.isIdentity() {
			history = append(history, m.clone())
			m.setIdentity()
		}
	}
	// Single steps come first, as a few of them end a pair with a large common factor.
	// Later ones pass the large quotients at which a half-gcd stops.
	for goal := n - 2; p.len() >= limit && e.stepDown(recorded, p, goal, 0); {
		if n = p.len(); n >= limit {
			record()
			e.halfGCD(&m, p.above(n/2))
			m.reduce(p)
			record()
			goal = n - n/8 - 1
		}
	}
	e.finish(recorded, p)
	record()
	return history
}

// cofactors returns column j of the product of a history, or only its lower entry
// unless both are wanted. For the pair (a, b) that it leads back to, the gcd is
// ±(column[0]*b - column[1]*a), with the plus for j = 0.
//
// Either column would do. Euclid's is the one that the last step left alone, which
// is the smaller. It is multiplied up from the end, where the matrices are short.
func cofactors(w *workspace, history []matrix, both bool) (column [2][]uint64, j int) {
	n := 1
	for _, m := range history {
		n += m.n + 1
	}
	room := w.limbs(5 * n)
	current, next, spare := pair{room[:n], room[n : 2*n]}, pair{room[2*n : 3*n], room[3*n : 4*n]}, room[4*n:]
	if len(history) > 0 {
		j = history[len(history)-1].smallerColumn()
	}
	current[j][0], current[1-j][0] = 1, 0
	p := pair{current[0][:1], current[1][:1]}
	for k, m := range slices.Backward(history) {
		length, e, whole := m.n+p.len()+1, m.entries(m.n), both || k > 0
		z := pair{next[0][:length], next[1][:length]}
		if !whole || !mulRows([]row{z}, []row{p}, &[2]row{{e[0][0], e[1][0]}, {e[0][1], e[1][1]}}, false) {
			sumOfProducts(z[1], spare, m.at(1, 0), p[0], m.at(1, 1), p[1])
			if !whole {
				return pair{nil, z[1]}, j
			}
			sumOfProducts(z[0], spare, m.at(0, 0), p[0], m.at(0, 1), p[1])
		}
		p, current, next = z, next, current
		p.cut(length)
	}
	return p, j
}
