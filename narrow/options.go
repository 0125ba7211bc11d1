package narrow

import (
	"fmt"
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/lanes"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/transform"
)

// An Option changes what [NewCyclic] or [NewNegacyclic] builds.
type Option func(*options)

type options struct {
	root, shift   uint64
	hasRoot       bool
	leaf, workers int
}

// WithRoot sets the plan's root of unity. w must be below q, and have order exactly n
// for a cyclic plan, or 2n for a negacyclic one. With leaves of d coefficients, those
// orders are n/d and 2n/d.
func WithRoot(w uint64) Option { return func(o *options) { o.root, o.hasRoot = w, true } }

// WithShift makes the plan evaluate on a coset: every point is multiplied by s, which
// must be in [1, q). Polynomials are then taken modulo X^n - s^n, or X^n + s^n for a
// negacyclic plan. A shift adds nothing to the time of a call.
func WithShift(s uint64) Option { return func(o *options) { o.shift = s } }

// WithLeaves stops the transform at remainders of d coefficients, where d is a power of
// two and at most n. The root is then that of n/d points, so q needs fewer roots of
// unity. With q = 3329, n = 256 and d = 2, a negacyclic plan is ML-KEM's of FIPS 203.
func WithLeaves(d int) Option { return func(o *options) { o.leaf = d } }

// WithWorkers sets the most goroutines that one transform uses, the caller's included;
// a short transform uses fewer. Zero means GOMAXPROCS. Without this option it is 1.
func WithWorkers(n int) Option { return func(o *options) { o.workers = n } }

func newOptions(list []Option) options {
	o := options{shift: 1, leaf: 1, workers: 1}
	for _, opt := range list {
		if opt != nil {
			opt(&o)
		}
	}
	return o
}

// maxPoints is package ntt's limit: 2^27, or 2^24 where addresses have 32 bits.
const maxPoints = 1 << (24 + 3*(bits.UintSize/64))

// checkLengths takes a prime, and a node as package transform numbers them.
func (o *options) checkLengths(q uint64, n, node int) error {
	switch mostLeaves := 1 << (modular.TwoAdicity(q) - node); {
	case !isPowerOfTwo(o.leaf) || o.leaf > n:
		return fmt.Errorf("%w: leaves of %d coefficients, want a power of two of at most %d", ErrLength, o.leaf, n)
	case n/o.leaf > mostLeaves:
		return fmt.Errorf("%w: %d is more than the prime %d allows, the largest is %d; WithLeaves(%d) would serve",
			ErrLength, n, q, mostLeaves*o.leaf, n/mostLeaves)
	case n > maxPoints:
		return fmt.Errorf("%w: a plan of %d points is past the limit of %d", ErrTooLarge, n, maxPoints)
	case o.workers < 0:
		return fmt.Errorf("%w: %d workers, want at least 0", ErrLength, o.workers)
	}
	return nil
}

func isPowerOfTwo(n int) bool { return n > 0 && n&(n-1) == 0 }

// shape checks the options for a plan of n points, and settles its root.
func (o *options) shape(m arith.Montgomery, n, node int) (lanes.Shape, error) {
	q := m.P
	if err := o.checkLengths(q, n, node); err != nil {
		return lanes.Shape{}, err
	}
	if o.shift == 0 || o.shift >= q {
		return lanes.Shape{}, fmt.Errorf("%w: the shift %d is not a non-zero residue modulo %d", ErrRoot, o.shift, q)
	}
	if order := n / o.leaf << node; !o.hasRoot {
		o.root = transform.SmallestRoot(m, order)
	} else if o.root >= q || !modular.HasOrder(o.root, uint64(order), q) {
		return lanes.Shape{}, fmt.Errorf("%w: %d is not a residue of order %d modulo %d", ErrRoot, o.root, order, q)
	}
	s := lanes.Shape{Len: n, Leaf: o.leaf, First: modular.Pow(o.shift, uint64(o.leaf), q), Root: o.root, Workers: o.workers}
	if node == transform.NegacyclicNode {
		s.First, s.Root = modular.Mul(s.First, o.root, q), modular.Mul(o.root, o.root, q)
	}
	return s, nil
}
