package bigint

// The half-gcd.
//
// A step of Euclid's algorithm subtracts a multiple of one number of a pair from the
// other. Its first steps depend on the top limbs alone. For a pair of n limbs, let
// s = n/2 + 1, and take steps that leave both at or above B^s. The matrix M that
// undoes them has determinant 1 and entries in [0, B^(n-s)).
//
// If the pair is the top of a longer one, with p more limbs below it, the same steps
// leave that above B^(p+s-1): the low limbs, times an entry of M, cannot cancel most
// of B^(p+s). So halfGCD does its work by two calls on n/2 top limbs, each of which
// removes about n/4. It returns the matrix alone, and the pair is never taken through
// the second call's steps. Each level thus stops a limb or so short of the one below,
// which the next call makes up for.

import (
	"math/big"

	"github.com/ntt/ntt/internal/lehmer"
	"github.com/ntt/ntt/internal/words"
)

// A pair is two numbers of one length, at which at least one has no leading zero.
type pair [2][]uint64

func (p *pair) len() int { return len(p[0]) }

// cut shortens p to n limbs, and then drops the leading zeros that both have.
func (p *pair) cut(n int) {
	for p[0][n-1]|p[1][n-1] == 0 {
		n--
	}
	p[0], p[1] = p[0][:n], p[1][:n]
}

// above returns all but the n low limbs of p.
func (p *pair) above(n int) pair { return pair{p[0][n:], p[1][n:]} }

// shorter returns the length of the smaller number.
func (p *pair) shorter() int { return min(len(words.Trim(p[0])), len(words.Trim(p[1]))) }

// newPair returns a copy of a and b, which are not both zero, that lasts as long as w.
func newPair(w *workspace, a, b []uint64) pair {
	n := max(len(a), len(b))
	room := w.limbs(2 * n)
	p := pair{room[:n:n], room[n:]}
	setPadded(p[0], a)
	setPadded(p[1], b)
	return p
}

// A euclid takes the steps of one pair, in their order. Each method records its steps
// in a matrix m, unless that is nil.
type euclid struct {
	symbol lehmer.Symbol
	q, r   big.Int // room for a division's results
}

// halfGCD sets m, which has room for the bound above, to steps of p. It leaves p alone.
func (e *euclid) halfGCD(m *matrix, p pair) {
	n := p.len()
	s := n/2 + 1
	if m.setIdentity(); p.shorter() <= s {
		return
	}
	var w workspace
	defer w.release()
	own := newPair(&w, p[0], p[1])
	if n < threshold.halfGCD {
		e.stepDown(m, &own, s+1, s)
		return
	}
	e.halfGCD(m, p.above(n/2))
	m.reduce(&own)
	// That falls short where it meets a large quotient.
	if !e.stepDown(m, &own, s+1+(n-s)*5/8, s) {
		return
	}
	top := own.above(2*s + 1 - own.len())
	second := newMatrix(w.limbs(matrixLimbs(top.len() / 2)))
	e.halfGCD(&second, top)
	m.mul(&second)
}

// stepDown takes steps that leave p at or above B^s, until it has at most n > s limbs.
// It reports false if there are no more before that.
func (e *euclid) stepDown(m *matrix, p *pair, n, s int) bool {
	for p.len() > n {
		if steps := lehmer.Steps(p[0], p[1], &e.symbol); steps[0][1]|steps[1][0] != 0 {
			mixer.Reduce(p[0], p[1], &steps)
			p.cut(p.len())
			m.extend(&steps)
		} else if !e.divide(m, p, s) {
			return false
		}
	}
	return true
}

// divide takes the largest step that leaves p at or above B^s, and reports whether
// there is any.
func (e *euclid) divide(m *matrix, p *pair, s int) bool {
	order := compare(p[0], p[1])
	if order == 0 {
		return false
	}
	side := (1 - order) / 2
	x, y := p[side], p[1-side]
	decrement(x[s:], 1)
	possible := compare(x, y) >= 0
	if possible {
		var dividend, divisor big.Int
		QuoRem(&e.q, setLimbs(&dividend, x), setLimbs(&divisor, y), &e.r)
		setPadded(x, limbs(&e.r))
		q := limbs(&e.q)
		e.symbol = e.symbol.Step(side, q[0])
		m.addMultiple(side, q)
	}
	increment(x[s:], 1)
	p.cut(p.len())
	return possible
}

// finish takes all the steps of p, and leaves both numbers at their gcd. It takes
// quadratic time.
func (e *euclid) finish(m *matrix, p *pair) {
	if !e.stepDown(m, p, 1, 0) {
		return
	}
	// Below B/2, no column of the last matrix can sum to B.
	for m != nil && p[0][0]|p[1][0] >= 1<<63 {
		if !e.divide(m, p, 0) {
			return
		}
	}
	a, b := p[0][0], p[1][0]
	steps := lehmer.Run(a, b, 1, &e.symbol)
	gcd := steps[1][1]*a - steps[0][1]*b
	p[0][0], p[1][0] = gcd, gcd
	m.extend(&steps)
}
