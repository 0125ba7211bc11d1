package pi

import (
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/ntt/ntt/internal/parallel"
)

const (
	termA   = 13591409
	termB   = 545140134
	qFactor = 640320 * 640320 * 640320 / 24

	bitsPerTerm = 47 // |p(k)/q(k)| < 72/qFactor < 2^-47
	leafTerms   = 16 // so few are summed one by one

	// Between these lengths, the two halves of a span are summed at once.
	// Above, each product keeps every CPU busy, and two would double the scratch.
	minForkTerms = 1 << 10
	maxForkTerms = 1 << 20
)

// A span stands for consecutive terms. p and q are the products of p(k) and q(k)
// over them, and t/q is their sum, if the products start at the span's first k.
type span struct{ p, q, t big.Int }

// A summation tracks progress in terms joined: at each level of the tree, all
// terms together cost about the same.
type summation struct {
	progress Progress
	joined   atomic.Int64
	total    float64
}

// sumSeries returns the sum of the first n >= 2 terms as t/q.
func sumSeries(n int64, progress Progress) (t, q *big.Int) {
	levels := bits.Len64(uint64((n - 2) / minForkTerms))
	s := summation{progress: progress, total: float64(n) * float64(levels)}
	all := s.sum(1, n, false, allWorkers())
	first := new(big.Int).Mul(&all.q, big.NewInt(termA))
	return first.Add(first, &all.t), new(big.Int).SetBits(all.q.Bits())
}

// sum returns the span of the terms in [from, to), on up to that many goroutines.
// Its p is right only if needP is set.
func (s *summation) sum(from, to int64, needP bool, workers int) *span {
	n := to - from
	if n <= leafTerms {
		return sumLeaf(from, to)
	}
	middle := from + n/2
	var left, right *span
	if workers > 1 && n > minForkTerms && n <= maxForkTerms {
		var halves [2]*span
		parallel.Fork(func() { halves[0] = s.sum(from, middle, true, workers/2) },
			func() { halves[1] = s.sum(middle, to, needP, workers-workers/2) })
		left, right = halves[0], halves[1]
	} else {
		left, right = s.sum(from, middle, true, workers), s.sum(middle, to, needP, workers)
	}

	mul(&left.t, &right.q, workers)
	left.t.Add(&left.t, mul(&right.t, &left.p, workers))
	mul(&left.q, &right.q, workers)
	if needP {
		mul(&left.p, &right.p, workers)
	}
	if n > minForkTerms {
		s.progress("summing the series", float64(s.joined.Add(n))/s.total)
	}
	return left
}

func sumLeaf(from, to int64) *span {
	s := new(span)
	s.p.SetInt64(1)
	s.q.SetInt64(1)
	var factor, word, product big.Int
	// times sets z *= y without allocating, once the buffers have grown.
	times := func(z, y *big.Int) { z.Set(product.Mul(z, y)) }
	for k := from; k < to; k++ {
		times(factor.SetInt64(-(6*k-5)*(2*k-1)), word.SetInt64(6*k-1))
		times(&s.p, &factor)
		times(factor.SetInt64(k*k), word.SetInt64(k))
		times(&factor, word.SetInt64(qFactor))
		times(&s.q, &factor)
		times(&s.t, &factor)
		s.t.Add(&s.t, product.Mul(&s.p, word.SetInt64(termA+termB*k)))
	}
	return s
}
