package ntt

import (
	"math/bits"
	"sync/atomic"

	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
)

// MulPoly sets z to the product of the polynomials x and y, lowest coefficient
// first, with coefficients modulo q. Any q will do, even or composite too, and
// q == 0 means 2^64. Coefficients that are not below q are taken modulo q.
//
// It panics unless len(z) == len(x)+len(y)-1 and z overlaps neither operand, or
// if len(z) is past the limit of [Mul]. If an operand is empty, z may be too.
// Its time depends on the coefficients.
func MulPoly(z, x, y []uint64, q uint64) { Multiplier{}.MulPoly(z, x, y, q) }

// MulPoly is like the function [MulPoly], with m's settings.
func (m Multiplier) MulPoly(z, x, y []uint64, q uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	m.checkProduct("MulPoly", z, x, y, len(z) == len(x)+len(y)-1 || len(z)+len(y) == 0, "len(x)+len(y)-1")
	m.mulPoly(z, x, y, q)
}

// mulPoly takes len(x) >= len(y).
func (m Multiplier) mulPoly(z, x, y []uint64, q uint64) {
	switch {
	case len(y) == 0 || q == 1:
		clearWords(z)
	case m.transforms(active.polynomials.transformWins(len(x), len(y))):
		m.mulPolyByTransforms(z, x, y, q)
	default:
		mulPolySchoolbook(z, x, y, q)
	}
}

// mulPolySchoolbook sums each coefficient in three words, and reduces it once.
func mulPolySchoolbook(z, x, y []uint64, q uint64) {
	for k := range z {
		var s0, s1, s2 uint64
		for j := max(k-len(x)+1, 0); j <= min(k, len(y)-1); j++ {
			high, low := bits.Mul64(x[k-j], y[j])
			var carry uint64
			s0, carry = bits.Add64(s0, low, 0)
			s1, carry = bits.Add64(s1, high, carry)
			s2 += carry
		}
		if s2 > 0 {
			s1 = reduceWide(s2, s1, q)
		}
		z[k] = reduceWide(s1, s0, q)
	}
}

func (m Multiplier) mulPolyByTransforms(z, x, y []uint64, q uint64) {
	isSquare := sameLimbs(x, y)
	x, xMax, xCopy := reducedOperand(x, q)
	if xCopy != nil {
		defer xCopy.Release()
	}
	yMax := xMax
	if isSquare {
		y = x
	} else {
		var yCopy *scratch.Buffer
		if y, yMax, yCopy = reducedOperand(y, q); yCopy != nil {
			defer yCopy.Release()
		}
	}
	e, primes := m.directEngine(q, len(z)), 1
	if e == nil {
		e = m.engine()
		primes = e.primesFor(xMax, yMax, len(y))
	}
	workers := m.workers(len(z))
	p := product{z: z, x: x, y: y, goal: polynomialGoal, ring: newRing(q, e.primes[:primes])}
	s := shape{width: 1, primes: primes}
	if h := wrapPoint(len(z), len(x), len(y)); h > 0 {
		p.layout = newLayout(e, s, h, workers)
		p.runUnwrapping(m)
		return
	}
	p.runRoute(plan(e, s, len(x), len(y), workers), workers)
}

// reducedOperand returns x modulo q and a bound on its coefficients, with the
// buffer that holds it if x itself would not do.
func reducedOperand(x []uint64, q uint64) ([]uint64, uint64, *scratch.Buffer) {
	var even, odd uint64 // two chains of comparisons run side by side
	for i := 1; i < len(x); i += 2 {
		even, odd = max(even, x[i-1]), max(odd, x[i])
	}
	if largest := max(even, odd, x[len(x)-1]); largest <= q-1 {
		return x, largest, nil
	}
	buffer := scratch.Get(len(x))
	for i, c := range x {
		buffer.Words[i] = c % q
	}
	return buffer.Words, q - 1, buffer
}

// primesFor returns the fewest primes whose product is above terms*xMax*yMax.
func (f *family) primesFor(xMax, yMax uint64, terms int) int {
	var bound [3]uint64
	high, low := bits.Mul64(xMax, yMax)
	bound[1], bound[0] = bits.Mul64(low, uint64(terms))
	bound[2], bound[1] = mulAddLimb(high, uint64(terms), bound[1])
	for i, prime := range f.primes {
		var product [3]uint64
		if copy(product[:], prime.product) < len(prime.product) {
			return i + 1
		}
		var borrow uint64
		for l := range bound {
			_, borrow = bits.Sub64(bound[l], product[l], borrow)
		}
		if borrow == 1 {
			return i + 1
		}
	}
	panic("ntt: a family's primes cover less than three words")
}

// A directModulus remembers the engine that transforms modulo q itself, or nil
// if q is not prime.
type directModulus struct {
	q       uint64
	kernels *kernels
	engine  *engine
}

// directModuli are the moduli met last. Each keeps two twiddle tables alive.
var directModuli struct {
	entries [4]atomic.Pointer[directModulus]
	next    atomic.Uint32
}

// directEngine returns an engine whose one prime is q, if q is a prime that can
// transform n coefficients.
func (m Multiplier) directEngine(q uint64, n int) *engine {
	k := m.engine().kernels
	if m.Method == Auto && !k.accepts(q) {
		k = active.montgomery().kernels
	}
	logOrder := min(modular.TwoAdicity(q), familyLogOrder)
	if q == 0 || !k.accepts(q) || uint64(max(n, 2*k.leastBlock())) > 1<<logOrder {
		return nil
	}
	for i := range directModuli.entries {
		if known := directModuli.entries[i].Load(); known != nil && known.q == q && known.kernels == k {
			return known.engine
		}
	}
	entry := &directModulus{q: q, kernels: k}
	if modular.IsPrime(q) {
		only := prime{p: q, root: modular.RootOfUnity(1<<logOrder, q), inverse: 1}
		entry.engine = newEngine(k, &family{primes: []prime{only}}, logOrder)
	}
	directModuli.entries[directModuli.next.Add(1)%uint32(len(directModuli.entries))].Store(entry)
	return entry.engine
}
