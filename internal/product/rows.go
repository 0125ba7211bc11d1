package product

import (
	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A Row is two integers, of at least one limb each.
type Row = fft.Row

const (
	// maxRowImbalance is the ratio of lengths past which separate products, in slices, are cheaper.
	maxRowImbalance = 16
	// maxRowLimbs bounds the scratch, which is several times that of separate products.
	maxRowLimbs = 1 << 21
)

// MulRows multiplies one or two rows by a matrix, and transforms each integer once. It sets
//
//	z[i][j] = x[i][j]*y[j][j] + x[i][1-j]*y[1-j][j],
//
// or the difference if subtract is set. All of x have one length, all of y another and all
// of z a third, n. The results must be known to lie in [0, 2^(64n)), so the products may
// wrap. y has up to n limbs, and x up to 2n. z may be x, but may not overlap y.
//
// Where separate products are the better way it reports false, and leaves z alone.
func (b *Backend) MulRows(z, x []Row, y *[2]Row, subtract bool, s Settings) bool {
	n, xLen, yLen := len(z[0][0]), len(x[0][0]), len(y[0][0])
	short := min(xLen, yLen)
	if s.Method == Auto && (!b.rowsWin(n, short) || short < n/maxRowImbalance || n > maxRowLimbs) {
		return false
	}
	c := b.begin(s, n, short)
	defer c.end()
	if _, p := c.complex().Around(n); c.isAuto() && c.rowsAreWorthTrying(p, xLen, yLen) && c.complex().MulRows(p, z, x, y, subtract) {
		return true
	}
	if !c.transforms(c.integers.transformWins(n, 2*short)) {
		return false
	}
	c.mulRowsModuloPrimes(z, x, y, subtract)
	return true
}

// rowsAreWorthTrying is like isWorthTrying, for a plan that may be nil.
func (c call) rowsAreWorthTrying(p *fft.Plan, xLen, yLen int) bool {
	if p == nil {
		return false
	}
	typical := fft.TypicalNorm(min(xLen, p.Limbs)) * fft.TypicalNorm(yLen)
	return c.method == FFT || p.AdmitsSum(typical, typical) && !c.primesShareBetter(complexRoute{p, xLen}, xLen, p.Limbs, 3)
}

// A ring is the integers modulo B^limbs, less 1 if it wraps, for B = 2^64.
type ring struct {
	*limbs.Kernels
	limbs int
	wraps bool
}

// reduce sets z, of the ring's length, to a residue of x, which is at most twice as long.
func (r ring) reduce(z, x []uint64) {
	words.Copy(z, x[:min(len(x), len(z))])
	if len(x) < len(z) {
		words.Clear(z[len(x):])
	} else if r.wraps {
		r.AddWrapped(z, x[len(z):])
	}
}

// negate reduces fully.
func (r ring) negate(z []uint64) {
	for i := range z {
		z[i] = ^z[i]
	}
	if r.wraps {
		r.AddWrapped(z, nil)
	} else {
		limbs.Carry(z, 1)
	}
}

// rowLayout returns the cheaper way to results of n limbs: by full products of operands
// that are cut to n limbs, or by wrapped ones. It also returns the length of a sum.
func (c call) rowLayout(n, xLen, yLen int) (l layout, r ring, sumLen int) {
	e, h := c.primes(), words.CeilPow2(max(n+1, minWrapLen))
	// A sum has the terms of a product that is twice as long.
	packing := func(resultLen int) crt.Packing {
		terms := 2 * (min(xLen, yLen) + 1)
		return e.cheapest(terms, terms, resultLen, c.workers)
	}
	if h <= xLen+yLen {
		s := packing(h)
		if l := newLayout(e, s, h/s.Width, c.workers); l.length*l.Width == h {
			return l, ring{c.limbs, h, true}, h
		}
	}
	s := packing(xLen + yLen)
	return newLayout(e, s, s.Coefficients(xLen)+s.Coefficients(yLen)-1, c.workers), ring{c.limbs, n, false}, max(xLen+yLen+1, n)
}

// mulRowsModuloPrimes can only add. So to subtract it negates each row's second integer,
// and then its second result.
func (c call) mulRowsModuloPrimes(z, x []Row, y *[2]Row, subtract bool) {
	n := len(z[0][0])
	xLen := min(len(x[0][0]), n)
	if subtract {
		xLen = n
	}
	l, r, sumLen := c.rowLayout(n, xLen, len(y[0][0]))
	// The transforms of a column of y, and of each row, lie in pairs.
	size, pairs := l.valueWords(), 2*len(x)
	buffer := scratch.Get(2*pairs*size + sumLen)
	defer buffer.Release()
	pair := func(i int) []uint64 { return buffer.Words[2*i*size:][:2*size] }
	column, sum := pair(len(x)), buffer.Words[2*pairs*size:]

	for i := range 2 * len(x) {
		operand := x[i/2][i%2]
		if negates := subtract && i%2 == 1; negates || len(operand) > r.limbs {
			r.reduce(sum[:r.limbs], operand)
			if operand = sum[:r.limbs]; negates {
				r.negate(operand)
			}
		}
		l.transform(buffer.Words[i*size:][:size], operand)
	}
	for k := range 2 {
		l.transform(column[:size], y[0][k])
		l.transform(column[size:], y[1][k])
		for i := range x {
			j := job{layout: l, z: sum, terms: column, values: pair(i)}
			switch last := i == len(x)-1; {
			case !last && k == 1:
				j.terms, j.values = pair(i), column
			case !last: // both are needed again
				j.terms = pair(pairs - 1)
				words.Copy(j.terms, column)
			}
			if r.wraps {
				j.result = wrappedInteger
			} else {
				words.Clear(sum[min(l.length*l.Width, len(sum)):])
			}
			if j.run(); subtract && k == 1 {
				r.negate(sum[:r.limbs])
			}
			words.Copy(z[i][k], sum[:n])
		}
	}
}
