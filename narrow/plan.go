package narrow

import (
	"fmt"

	"github.com/ntt/ntt/internal/bitrev"
	"github.com/ntt/ntt/internal/lanes"
	"github.com/ntt/ntt/internal/transform"
)

// A Plan transforms polynomials of n coefficients modulo a prime q. Create one
// with [NewCyclic] or [NewNegacyclic]. Its tables take at most 16 bytes a point, and
// about 4 MiB in all.
//
// Its methods take and return plain residues in [0, q), the same on every back
// end. Every slice must have length n, and the result must be the same slice as
// an operand or not overlap it; otherwise the method panics.
type Plan[T Word] struct {
	lanes   *lanes.Plan[T]
	modulus *Modulus[T]
	root    T
}

// NewCyclic returns a plan for polynomials modulo X^n - 1, in O(n) time. q must be
// prime, and n a power of two, at most 2^27 (2^24 on 32-bit targets). n must divide q-1,
// or n/d must, with leaves of d coefficients. The root defaults to the smallest
// primitive root of unity of that order.
//
// The error wraps [ErrNotPrime], [ErrTooLarge], [ErrLength] for a bad length, leaf or
// number of workers, [ErrRoot] for a bad root or shift, or [ErrModulus] if m is nil.
func NewCyclic[T Word](m *Modulus[T], n int, opts ...Option) (*Plan[T], error) {
	return newPlan(m, n, transform.CyclicNode, newOptions(opts))
}

// NewNegacyclic is like [NewCyclic] for polynomials modulo X^n + 1. The order of the
// root is twice as large.
func NewNegacyclic[T Word](m *Modulus[T], n int, opts ...Option) (*Plan[T], error) {
	return newPlan(m, n, transform.NegacyclicNode, newOptions(opts))
}

func newPlan[T Word](m *Modulus[T], n, node int, o options) (*Plan[T], error) {
	switch {
	case m == nil || m.Value() == 0:
		return nil, fmt.Errorf("%w: it is not from NewModulus", ErrModulus)
	case !isPowerOfTwo(n):
		return nil, fmt.Errorf("%w: %d is not a power of two", ErrLength, n)
	case !m.isPrime:
		return nil, fmt.Errorf("%w: %d", ErrNotPrime, m.Value())
	}
	shape, err := o.shape(m.lanes.Scalar, n, node)
	if err != nil {
		return nil, err
	}
	return &Plan[T]{lanes.NewPlan(&m.lanes, shape), m, T(o.root)}, nil
}

// Len returns n.
func (p *Plan[T]) Len() int {
	if p.lanes == nil {
		return 0
	}
	return p.lanes.Len
}

// Modulus returns the Modulus that the plan was made from.
func (p *Plan[T]) Modulus() *Modulus[T] { return p.modulus }

// Root returns the plan's root of unity.
func (p *Plan[T]) Root() T { return p.root }

// Forward sets dst to the values of the polynomial src, in bit-reversed order. With w
// the root, s the shift, and rev the reversal of log2(n) bits, a cyclic plan gives
// dst[j] = src(s*w^rev(j)) and a negacyclic one dst[j] = src(s*w^(2*rev(j)+1)).
//
// With leaves of d coefficients, rev reverses log2(n/d) bits, and dst[d*j : d*(j+1)] is
// src modulo X^d - s^d*w^rev(j), or modulo X^d - s^d*w^(2*rev(j)+1).
func (p *Plan[T]) Forward(dst, src []T) {
	const call = "narrow: Plan.Forward"
	if p.lanes == nil || len(dst) != p.lanes.Len || !fits(dst, src) {
		panic(p.misfit(call, len(dst), len(src)))
	}
	p.modulus.checkResidues(call, "src", src)
	p.lanes.Forward(dst, src)
}

// Inverse undoes Forward, the factor d/n included.
func (p *Plan[T]) Inverse(dst, src []T) {
	const call = "narrow: Plan.Inverse"
	if p.lanes == nil || len(dst) != p.lanes.Len || !fits(dst, src) {
		panic(p.misfit(call, len(dst), len(src)))
	}
	p.modulus.checkResidues(call, "src", src)
	p.lanes.Inverse(dst, src)
}

// Mul sets z to the transform of the product of the polynomials whose transforms are x
// and y. Without leaves that is [Modulus.Mul]. With them it takes about n*d products.
func (p *Plan[T]) Mul(z, x, y []T) {
	p.check("narrow: Plan.Mul", z, x, y)
	p.lanes.Mul(z, x, y)
}

// MulAdd adds to z what Mul would set it to.
func (p *Plan[T]) MulAdd(z, x, y []T) {
	const call = "narrow: Plan.MulAdd"
	p.check(call, z, x, y)
	p.modulus.checkResidues(call, "z", z)
	p.lanes.MulAdd(z, x, y)
}

// Convolve sets z to the product of the polynomials x and y, modulo X^n - s^n for a
// cyclic plan and X^n + s^n for a negacyclic one. Without a shift, s is 1.
func (p *Plan[T]) Convolve(z, x, y []T) {
	p.check("narrow: Plan.Convolve", z, x, y)
	p.lanes.Convolve(z, x, y)
}

func (p *Plan[T]) check(call string, z, x, y []T) {
	if p.lanes == nil || len(z) != p.lanes.Len || !fits(z, x) || !fits(z, y) {
		panic(p.misfit(call, len(z), len(x), len(y)))
	}
	p.modulus.checkResidues(call, "x", x)
	p.modulus.checkResidues(call, "y", y)
}

func (p *Plan[T]) misfit(call string, lengths ...int) string {
	if p.lanes == nil {
		return call + ": the Plan is not from NewCyclic or NewNegacyclic"
	}
	return misfit(call, p.lanes.Len, lengths...)
}

// BitReverse swaps each element of a with the one whose index has the same bits in
// reverse, which takes the output of [Plan.Forward], without leaves, to natural order
// and back. It panics unless len(a) is zero or a power of two.
func BitReverse[T Word](a []T) {
	if len(a)&(len(a)-1) != 0 {
		panic(fmt.Sprintf("narrow: BitReverse: length %d is not a power of two", len(a)))
	}
	bitrev.Permute(a)
}
