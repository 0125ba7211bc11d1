package fft

import (
	"math"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// errorBound returns a c such that no coefficient of a sum of so many products, before it is
// rounded to an integer, is off by more than c*2^-53 times the sum of the products of norms.
func (p *Plan) errorBound(terms int) float64 {
	const (
		// An operand's carry is added after its first pass, in Go. The scale is
		// rounded in Go too, and by the pure-Go kernels its product as well.
		carryError, scaleError = roundingError, 2 * roundingError
		// slack covers the products of errors, and the roundings of this sum and of
		// the norms, which are all below 2^-40.
		slack = 1.0001
	)
	top := &p.levels[0]
	first := &p.first[top.radix]
	c := 2*(max(first.shortError, first.longError, top.forwardError)+carryError) + top.inverseError
	for _, l := range p.levels[1:] {
		c += 2*l.forwardError + l.inverseError
	}
	return (c + p.multiplyError + float64(terms-1)*roundingError + scaleError) * slack
}

// Admits reports whether a product is surely exact, given bounds on the Euclidean
// norms of its operands' digits.
func (p *Plan) Admits(xNorm, yNorm float64) bool { return xNorm*yNorm <= p.maxNorms }

// AdmitsSum is Admits for a sum or difference of two products, given those of the norms.
func (p *Plan) AdmitsSum(first, second float64) bool { return first+second <= p.maxNormSums }

// carryNorm covers the carries into and out of an operand.
const carryNorm = 2

// WorstNorm bounds the norm of any operand of n limbs.
func WorstNorm(n int) float64 { return math.Sqrt(float64(planes*n))*(1<<(digitBits-1)) + carryNorm }

// TypicalNorm is about that of a random operand, for telling what is worth a try.
func TypicalNorm(n int) float64 { return WorstNorm(n) / math.Sqrt(3) }

// Norm bounds the norm of an operand with these limbs, closely.
func (ps *Plans) Norm(x []uint64) float64 {
	buffer := scratch.Get(ps.kernels.lanes)
	defer buffer.Release()
	sums := buffer.Words
	clear(sums)
	whole := len(x) & -(planes * ps.kernels.lanes)
	for at := 0; at < whole; at += words.PerCall {
		ps.addSquares(sums, x[at:min(at+words.PerCall, whole)])
	}
	squares(sums, x[whole:])
	total := uint64(2 * len(x)) // what the kernel dropped
	for _, sum := range sums {
		total += sum
	}
	// The kernel's numbers are each within 1 of a digit.
	return min(math.Sqrt(float64(total))+math.Sqrt(float64(planes*len(x)))+carryNorm, WorstNorm(len(x)))
}

// addSquares is a call of its own, at which a garbage collection can stop us.
//
//go:noinline
func (ps *Plans) addSquares(sums, x []uint64) { ps.kernels.squares(sums, x) }

// AdmitsOperands is Admits for these limbs. It reads only those that it must.
func (ps *Plans) AdmitsOperands(p *Plan, x, y []uint64) bool {
	if p.Admits(WorstNorm(len(x)), WorstNorm(len(y))) {
		return true
	}
	yNorm := ps.Norm(y)
	if words.Same(x, y) {
		return p.Admits(yNorm, yNorm)
	}
	return ps.AdmitsBeside(p, x, yNorm)
}

// AdmitsBeside is AdmitsOperands where y's norm is known.
func (ps *Plans) AdmitsBeside(p *Plan, x []uint64, yNorm float64) bool {
	return p.Admits(WorstNorm(len(x)), yNorm) || p.Admits(ps.Norm(x), yNorm)
}
