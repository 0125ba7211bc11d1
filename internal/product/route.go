package product

import (
	"cmp"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/words"
)

// A route is the way that a full product takes through transforms modulo primes.
// It is one of three: a single transform, one for each slice of the longer operand,
// or a cyclic one that is then unwrapped.
type route struct {
	layout
	// slice is how many words of the longer operand each transform takes.
	slice int
	// cyclic, unless zero, is the length in words at which the product wraps.
	cyclic int
}

// integerRoute returns the route for operands of xLen >= yLen limbs.
func (e *primeSet) integerRoute(xLen, yLen, workers int) route {
	n := xLen + yLen
	h := wrapPoint(n, xLen, yLen)
	return e.route(e.cheapest(xLen, yLen, cmp.Or(h, n), workers), xLen, yLen, h, workers)
}

// route returns the route for operands of xLen >= yLen words that wrap at h, unless
// that is zero. A much longer x is cut into slices, each of which costs two short
// transforms.
func (e *primeSet) route(s crt.Packing, xLen, yLen, h, workers int) route {
	if h > 0 {
		return route{newLayout(e, s, h/s.Width, workers), xLen, h}
	}
	nx, ny := s.Coefficients(xLen), s.Coefficients(yLen)
	slice, least := nx, cost(s, nx+ny-1, 3)
	// Slices of at least yLen limbs overlap only their neighbours' products.
	for size := max(words.CeilPow2(2*ny), 2*e.kernels.Grain); size < nx && size > 0; size *= 2 {
		count := words.CeilDiv(nx, size-ny+1)
		even := max(words.CeilDiv(nx, count), ny)
		if total := int64(count-1)*cost(s, even+ny, 2) + cost(s, even+ny, 3); total < least {
			slice, least = even, total
		}
	}
	if slice < nx && nx/slice >= 2*workers {
		workers = 1 // they take a slice each
	}
	return route{layout: newLayout(e, s, slice+ny-1, workers), slice: slice * s.Width}
}

// cost estimates the time of a product of n coefficients that takes so many
// transforms for each prime, in tenths of a layer on one coefficient.
func cost(s crt.Packing, n, transforms int) int64 {
	const pack, digit, call = 20, 25, 4000
	layers := 10*words.Log2(n) + 10*n>>words.Log2(n) - 10 // the logarithm, interpolated
	each := transforms*(layers+pack) + digit*(s.Primes+1)
	return int64(s.Primes) * (int64(n)*int64(each) + call)
}

// cheapest returns the cheapest of the packings that can multiply operands of
// these lengths into a result of the given one, all in limbs.
func (e *primeSet) cheapest(xLen, yLen, resultLen, workers int) (best crt.Packing) {
	var least int64
	for _, s := range e.list.Packings {
		n := s.Coefficients(resultLen)
		total := cost(s, n, 3)
		if w := e.usefulWorkers(s, n, workers); w > 1 && !e.fitsArrays(s, words.CeilPow2(n), w) {
			total += total / 4 // what workers lose to passing a matrix between them
		}
		if s.Coefficients(min(xLen, yLen)) <= s.MaxTerms && (best.Width == 0 || total < least) {
			best, least = s, total
		}
	}
	return best
}

// wrapPoint returns the power of two at which to wrap a result of n words from
// operands of xLen >= yLen, if it is only a little longer, and otherwise zero.
func wrapPoint(n, xLen, yLen int) int {
	const least, share = 2048, 6 // measured: elsewhere truncation wins
	h := 1 << words.Log2(n)
	if h < least || n == h || n-h > h/share || xLen > h || xLen/4 > yLen {
		return 0
	}
	return h
}

// cyclicLayout returns the transform for a product modulo 2^(64n) - 1, if there is
// one and it is the way to go. As it does half the work of a full product, it
// wins from shorter operands.
func (c call) cyclicLayout(n, xLen, yLen int) (layout, bool) {
	if n < minWrapLen || n != words.CeilPow2(n) || c.alwaysFolds(n) ||
		!c.transforms(c.integers.transformWins(max(xLen, yLen), 2*min(xLen, yLen))) {
		return layout{}, false
	}
	e := c.primes()
	s := e.cheapest(xLen, yLen, n, c.workers)
	l := newLayout(e, s, n/s.Width, c.workers)
	return l, l.length*l.Width == n
}
