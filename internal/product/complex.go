package product

import (
	"math"
	"math/bits"
	"slices"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/words"
)

// A complexRoute is the way that a full product takes through the complex transform.
// Like a route it is a single transform, one for each slice of the longer operand,
// or a shorter one that is then unwrapped.
type complexRoute struct {
	plan *fft.Plan // nil if there is no such way
	// slice is how many words of the longer operand each transform takes.
	slice int
}

// triesComplex reports whether a product should go through the complex transform if
// the bound allows, given whether it is large enough for that to win.
func (c call) triesComplex(large bool) bool { return c.method == FFT || c.method == Auto && large }

// complexRoute returns the route for operands of xLen >= yLen words, perLimb of which
// fill a limb of a plan: 1 for integers, which can also be unwrapped, or else 4.
func (c call) complexRoute(xLen, yLen, perLimb int) complexRoute {
	r, least := complexRoute{c.singlePlan(xLen, yLen, perLimb), xLen}, int64(math.MaxInt64)
	if xLen < 2*yLen {
		return r
	}
	if r.plan != nil {
		h := int64(r.plan.Limbs)
		least = 3 * int64(r.plan.Cost()) * max(2*int64((xLen+yLen)/perLimb)-h, h) / h
	}
	// Slices of at least yLen words overlap only their neighbours' products.
	for _, p := range c.complex().From(words.CeilDiv(2*yLen, perLimb)) {
		count := words.CeilDiv(xLen, p.Limbs*perLimb-yLen)
		if count == 1 || p.Limbs*perLimb > 32*yLen && r.plan != nil && r.slice < xLen {
			break
		}
		if total := int64(2*count+1) * int64(p.Cost()); total < least {
			r, least = complexRoute{p, max(words.CeilDiv(xLen, count), yLen)}, total
		}
	}
	return r
}

// singlePlan returns the plan for a product without slices, or nil.
func (c call) singlePlan(xLen, yLen, perLimb int) *fft.Plan {
	n := words.CeilDiv(xLen+yLen, perLimb)
	below, whole := c.complex().Around(n)
	if perLimb == 1 && below != nil && below.Limbs >= xLen && unwraps(n-below.Limbs, below.Limbs, whole) {
		return below
	}
	return whole
}

// unwraps reports whether an excess over h limbs is better unwrapped than given to the
// next plan. Its own product takes twice its length.
func unwraps(excess, h int, next *fft.Plan) bool {
	if next == nil {
		return excess <= h/10
	}
	return 2*excess+h/32 < next.Limbs-h
}

// isWorthTrying reports whether there is a route for integers of these lengths. Auto
// leaves to the primes what random operands would fail the bound on, and what more
// workers could share there.
func (c call) isWorthTrying(r complexRoute, xLen, yLen int) bool {
	return r.plan != nil && (c.method == FFT ||
		r.plan.Admits(fft.TypicalNorm(r.slice), fft.TypicalNorm(yLen)) && !c.primesShareBetter(r, xLen, xLen+yLen, 3))
}

// primesShareBetter reports whether three workers or more would run a result of n words
// modulo so many primes, where the complex route has no slices enough for them.
func (c call) primesShareBetter(r complexRoute, xLen, n, primes int) bool {
	const few = 2
	return c.workers > few && xLen/r.slice < 2*few && c.primes().usefulWorkers(crt.Packing{Width: 1, Primes: primes}, n, c.workers) > few
}

// mulComplex sets z = x*y, for len(x) >= len(y), unless there is no route or the bound
// does not admit the operands. It then reports false, and leaves z alone.
func (c call) mulComplex(z, x, y []uint64) bool {
	r, plans := c.complexRoute(len(x), len(y), 1), c.complex()
	switch {
	case !c.isWorthTrying(r, len(x), len(y)):
		return false
	case r.slice >= len(x):
		if !plans.AdmitsOperands(r.plan, x, y) {
			return false
		}
		c.runComplex(r.plan, z, x, y, nil)
		return true
	case !r.plan.Admits(fft.WorstNorm(r.slice), fft.WorstNorm(len(y))):
		yNorm := plans.Norm(y)
		for slice := range slices.Chunk(x, r.slice) {
			if !plans.AdmitsBeside(r.plan, slice, yNorm) {
				return false
			}
		}
	}
	c.runSliced(&job{z: z, x: x, y: y}, r.slice, r.plan)
	return true
}

// runComplex sets z = x*y by one transform, whose bound admits them. values is y's, or nil.
func (c call) runComplex(p *fft.Plan, z, x, y, values []uint64) {
	h := p.Limbs
	if len(z) <= h {
		p.Mul(z, fft.Operand{Limbs: x}, fft.Operand{Limbs: y}, values)
		return
	}
	// With B = 2^64, x*y is w + t*(B^h + 1) for the wrapped product w and some
	// t < B^excess, and so t = x*y - w modulo B^excess.
	t, excess := z[h:], len(z)-h
	c.lowProduct(z, x, y, h)
	top := p.Mul(z[:h], fft.Operand{Limbs: x}, fft.Operand{Limbs: y}, values)
	c.limbs.Sub(t, t, z[:excess])
	limbs.Carry(z[excess:], c.limbs.AddInto(z[:excess], t))
	limbs.Carry(t, top)
}

// No bound admits the product of two coefficients of more than maxComplexBits each.
const maxComplexBits = 24

// mulPolyComplex is mulComplex for polynomials whose coefficients are at most xMax and yMax.
func (c call) mulPolyComplex(z, x, y []uint64, xMax, yMax, q uint64) bool {
	const perLimb = 4
	if bits.Len64(xMax)+bits.Len64(yMax) > 2*maxComplexBits+1 { // it takes time to find a route
		return false
	}
	r := c.complexRoute(len(x), len(y), perLimb)
	if r.plan == nil || !r.plan.Admits(fft.PolyNorm(r.slice, xMax, q), fft.PolyNorm(len(y), yMax, q)) ||
		c.method == Auto && c.primesShareBetter(r, len(x), len(z), 1) {
		return false
	}
	if r.slice >= len(x) {
		r.plan.MulPoly(z, x, y, nil, q)
	} else {
		c.runSliced(&job{z: z, x: x, y: y, result: polynomial, reducer: crt.Reducer{Q: q}}, r.slice, r.plan)
	}
	return true
}

// maxWrapBase is the longest wrapped product that is faster as a full one than halved.
const maxWrapBase = 96

// complexCyclic returns the way to multiply modulo 2^(64n) - 1 by the complex
// transform, if there is one and it is worth a try.
func (c call) complexCyclic(n, xLen, yLen int) (fft.Cyclic, bool) {
	if n > 2*fft.MaxLimbs || !c.triesComplex(n >= c.complexWraps && min(xLen, yLen) >= c.complexIntegers.lopsided/2) {
		return fft.Cyclic{}, false
	}
	cyclic, ok := c.complex().Cyclic(n, min(c.complexIntegers.balanced, n-1, maxWrapBase))
	xLen, yLen = min(xLen, n/2), min(yLen, n/2)
	return cyclic, ok && c.isWorthTrying(complexRoute{cyclic.Largest(), xLen}, xLen, yLen)
}
