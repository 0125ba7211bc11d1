package ntt

import (
	"fmt"
	"math/bits"

	"github.com/ntt/ntt/internal/bitrev"
	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/permute"
	"github.com/ntt/ntt/internal/transform"
)

// A Plan transforms polynomials of n coefficients modulo a prime q. Create one
// with [NewCyclic] or [NewNegacyclic].
//
// Its methods take and return plain residues in [0, q), the same on every back
// end. Every slice must have length n, and the result must be the same slice as
// an operand or not overlap it; otherwise the method panics. No branch, address
// or division depends on a coefficient.
type Plan struct {
	transform   transform.Plan
	modulus     *Modulus
	root, shift uint64
}

// maxPlanPoints is 2^27, or 2^24 where addresses have 32 bits.
const maxPlanPoints = 1 << (24 + 3*(bits.UintSize/64))

// A PlanOption changes what [NewCyclic] or [NewNegacyclic] builds.
type PlanOption func(*planOptions)

type planOptions struct {
	root, shift uint64
	hasRoot     bool
	workers     int
}

// WithRoot sets the plan's root of unity. w must be below q, and have order
// exactly n for a cyclic plan, or 2n for a negacyclic one.
func WithRoot(w uint64) PlanOption {
	return func(o *planOptions) { o.root, o.hasRoot = w, true }
}

// WithShift makes the plan evaluate on a coset: every point is multiplied by s, which
// must be in [1, q). Polynomials are then taken modulo X^n - s^n, or X^n + s^n for a
// negacyclic plan. The shift is folded into the twiddles, and takes no pass of its own.
func WithShift(s uint64) PlanOption { return func(o *planOptions) { o.shift = s } }

// WithWorkers sets the most goroutines that one transform uses, the caller's included;
// a short transform uses fewer. Zero means GOMAXPROCS. Without this option it is 1.
// A negative n makes the constructor's error wrap [ErrLength].
func WithWorkers(n int) PlanOption { return func(o *planOptions) { o.workers = n } }

// NewCyclic returns a plan for polynomials modulo X^n - 1, in O(n) time. q must
// be prime, and n a power of two that divides q-1, at most 2^27 (2^24 on 32-bit
// targets). The root defaults to the smallest primitive n-th root of unity.
//
// The error wraps [ErrNotPrime], [ErrLength], [ErrTooLarge] or [ErrRoot], or
// [ErrModulus] if m is nil.
func NewCyclic(m *Modulus, n int, opts ...PlanOption) (*Plan, error) {
	return newPlan(m, n, transform.CyclicNode, opts)
}

// NewNegacyclic is like [NewCyclic] for polynomials modulo X^n + 1. 2n must
// divide q-1, and the root defaults to the smallest primitive 2n-th root of
// unity, as in HEXL, SEAL and OpenFHE.
func NewNegacyclic(m *Modulus, n int, opts ...PlanOption) (*Plan, error) {
	return newPlan(m, n, transform.NegacyclicNode, opts)
}

func newPlan(m *Modulus, n, node int, opts []PlanOption) (*Plan, error) {
	if err := checkPlan(m, n, node); err != nil {
		return nil, err
	}
	o := planOptions{shift: 1, workers: 1}
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	q, order := m.Value(), n<<node
	if o.shift == 0 || o.shift >= q {
		return nil, fmt.Errorf("%w: the shift %d is not between 1 and %d", ErrRoot, o.shift, q-1)
	}
	if o.workers < 0 {
		return nil, fmt.Errorf("%w: %d workers, want at least 0", ErrLength, o.workers)
	}
	if !o.hasRoot {
		o.root = transform.SmallestRoot(m.vec.Montgomery, order)
	} else if o.root >= q || !modular.HasOrder(o.root, uint64(order), q) {
		return nil, fmt.Errorf("%w: %d is not a residue of order %d modulo %d", ErrRoot, o.root, order, q)
	}
	c := transform.Config{N: n, Node: node, Root: o.root, Shift: o.shift, Workers: o.workers, Blocking: active.blocking}
	return &Plan{transform.NewPlan(planKernels(active.isa, q, n), productKernels, m.vec.Montgomery, c), m, o.root, o.shift}, nil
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

// Root returns the plan's root of unity.
func (p *Plan) Root() uint64 { return p.root }

// Len returns n.
func (p *Plan) Len() int { return p.transform.Len() }

// Modulus returns the one that the plan was made with.
func (p *Plan) Modulus() *Modulus { return p.modulus }

// Forward sets dst to the values of the polynomial src, in bit-reversed order.
// With w the root, and rev the reversal of log2(n) bits, a cyclic plan gives
// dst[j] = src(w^rev(j)) and a negacyclic one dst[j] = src(w^(2*rev(j)+1)).
// A shift multiplies each of those points.
//
// If q < 2^62, src may hold any numbers below 4q.
func (p *Plan) Forward(dst, src []uint64) {
	p.check("Plan.Forward", dst, src, src)
	check.Below("ntt: Plan.Forward", "src", src, p.modulus.Value(), p.lazy(4))
	p.transform.Forward(dst, src)
}

// Inverse undoes Forward, the factor 1/n included. If q < 2^62, src may hold any
// numbers below 2q.
func (p *Plan) Inverse(dst, src []uint64) {
	p.check("Plan.Inverse", dst, src, src)
	check.Below("ntt: Plan.Inverse", "src", src, p.modulus.Value(), p.lazy(2))
	p.transform.Inverse(dst, src)
}

// Convolve sets z to the product of the polynomials x and y, modulo X^n - 1 for
// a cyclic plan and X^n + 1 for a negacyclic one. With a shift s, s^n takes the
// place of 1.
func (p *Plan) Convolve(z, x, y []uint64) {
	p.check("Plan.Convolve", z, x, y)
	check.Below("ntt: Plan.Convolve", "x", x, p.modulus.Value(), 1)
	check.Below("ntt: Plan.Convolve", "y", y, p.modulus.Value(), 1)
	p.transform.Convolve(z, x, y, &p.modulus.vec)
}

// Automorphism takes the values of a polynomial a(X) to those of a(X^g). It only
// moves them, so they may be any words. It is faster if dst is not src, and g is not
// kept secret. It panics if g is even, or the plan has a shift other than 1.
func (p *Plan) Automorphism(dst, src []uint64, g uint64) {
	p.check("Plan.Automorphism", dst, src, src)
	if g%2 == 0 {
		panic(fmt.Sprintf("ntt: Plan.Automorphism: g is %d, and must be odd", g))
	}
	if p.shift != 1 {
		panic("ntt: Plan.Automorphism: the plan has a shift, so powers of its points are not among them")
	}
	permute.For(active.isa).Automorphism(dst, src, g, p.transform.Node())
}

// lazy returns the multiple of q that an operand stays below, where there is room for it.
func (p *Plan) lazy(multiple uint64) uint64 {
	if p.modulus.Value() >= 1<<62 {
		return 1
	}
	return multiple
}

func (p *Plan) check(name string, z, x, y []uint64) {
	if p.modulus == nil {
		panic("ntt: " + name + ": the Plan is not from NewCyclic or NewNegacyclic")
	}
	checkVectors(name, p.transform.Len(), z, x, y)
}

// BitReverse swaps each element of a with the one whose index has the same bits
// in reverse, which takes the output of [Plan.Forward] to natural order and
// back. It panics unless len(a) is zero or a power of two.
func BitReverse(a []uint64) {
	if len(a)&(len(a)-1) != 0 {
		panic(fmt.Sprintf("ntt: BitReverse: length %d is not a power of two", len(a)))
	}
	bitrev.Permute(a)
}
