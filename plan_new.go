package ntt

import (
	"fmt"
	"math/bits"

	"github.com/ntt/ntt/internal/modular"
)

// maxPlanPoints is 2^27, or 2^24 where addresses have 32 bits. A plan's tables
// take up to 32 bytes a point.
const maxPlanPoints = 1 << (24 + 3*(bits.UintSize/64))

// A PlanOption changes what [NewCyclic] or [NewNegacyclic] builds.
type PlanOption func(*planOptions)

type planOptions struct {
	root    uint64
	hasRoot bool
}

// WithRoot sets the plan's root of unity. w must be below q, and have order
// exactly n for a cyclic plan, or 2n for a negacyclic one.
func WithRoot(w uint64) PlanOption {
	return func(o *planOptions) { o.root, o.hasRoot = w, true }
}

// NewCyclic returns a plan for polynomials modulo X^n - 1, in O(n) time. q must
// be prime, and n a power of two that divides q-1, at most 2^27 (2^24 on 32-bit
// targets). The root defaults to the smallest primitive n-th root of unity.
//
// The error wraps [ErrNotPrime], [ErrLength], [ErrTooLarge] or [ErrRoot], or
// [ErrModulus] if m is nil.
func NewCyclic(m *Modulus, n int, opts ...PlanOption) (*Plan, error) {
	return newPlan(m, n, cyclicNode, opts)
}

// NewNegacyclic is like [NewCyclic] for polynomials modulo X^n + 1. 2n must
// divide q-1, and the root defaults to the smallest primitive 2n-th root of
// unity, as in HEXL, SEAL and OpenFHE.
func NewNegacyclic(m *Modulus, n int, opts ...PlanOption) (*Plan, error) {
	return newPlan(m, n, negacyclicNode, opts)
}

// The nodes of the tree that hold polynomials modulo X^n - 1 and X^n + 1. The
// root of unity has order n << node.
const (
	cyclicNode     = 0
	negacyclicNode = 1
)

func newPlan(m *Modulus, n, node int, opts []PlanOption) (*Plan, error) {
	if err := checkPlan(m, n, node); err != nil {
		return nil, err
	}
	var o planOptions
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	q, order := m.Value(), n<<node
	if !o.hasRoot {
		o.root = smallestRoot(m.montgomery, order)
	} else if o.root >= q || !modular.HasOrder(o.root, uint64(order), q) {
		return nil, fmt.Errorf("%w: %d is not a residue of order %d modulo %d", ErrRoot, o.root, order, q)
	}

	k, fast := planKernels(q, n)
	f := newField(k, m.montgomery, o.root, log2(order))
	f.reserve(max(order/2, 1))
	p := &Plan{modulus: m, field: f, n: n, node: node, root: o.root, plain: !fast}
	p.inverseN = f.modulus.toForm(modular.Inverse(uint64(n), q))
	if fast {
		// Each output of the last pass meets exactly one factor with 1/n in it.
		scaled := func(node int) uint64 { return f.modulus.mul(p.inverseN, f.inverse.form(node)) }
		forms := [...]uint64{1: f.inverse.form(node), scaled(2 * node), scaled(2*node + 1), scaled(node), p.inverseN}
		p.lastTwiddles = make([]uint64, len(forms)*k.twiddleWords)
		for i, form := range forms {
			f.setTwiddle(p.lastTwiddles, i, form)
		}
	}
	return p, nil
}

func checkPlan(m *Modulus, n, node int) error {
	if m == nil || m.Value() == 0 {
		return fmt.Errorf("%w: it is not from NewModulus", ErrModulus)
	}
	q := m.Value()
	if n < 1 || n&(n-1) != 0 {
		return fmt.Errorf("%w: %d is not a power of two", ErrLength, n)
	}
	if !modular.IsPrime(q) {
		return fmt.Errorf("%w: %d", ErrNotPrime, q)
	}
	if longest := uint64(1) << (modular.TwoAdicity(q) - node); uint64(n) > longest {
		return fmt.Errorf("%w: %d is more than the prime %d allows, the largest is %d", ErrLength, n, q, longest)
	}
	if n > maxPlanPoints {
		return fmt.Errorf("%w: a plan of %d points is past the limit of %d", ErrTooLarge, n, maxPlanPoints)
	}
	return nil
}

// smallestRoot searches the odd powers of any one primitive root of unity.
func smallestRoot(m montgomery, order int) uint64 {
	root := modular.RootOfUnity(uint64(order), m.p)
	smallest, squareForm := root, m.toForm(modular.Mul(root, root, m.p))
	for range order / 2 {
		root = m.mul(root, squareForm)
		smallest = min(smallest, root)
	}
	return smallest
}

// planKernels returns the fastest kernels for a plan. If none can serve it, it
// returns false, and those whose twiddles the plain transform reads.
func planKernels(q uint64, n int) (*kernels, bool) {
	for _, k := range active.plans {
		if k.accepts(q) && n >= max(4*k.tail, k.grain) {
			return k, true
		}
	}
	return plainKernels, false
}
