package ntt

import (
	"fmt"
	"math/bits"

	"github.com/ntt/ntt/internal/scratch"
)

// A Plan transforms polynomials of n coefficients modulo a prime q. Create one
// with [NewCyclic] or [NewNegacyclic].
//
// Its methods take and return plain residues in [0, q), the same on every back
// end. Every slice must have length n, and the result must be the same slice as
// an operand or not overlap it; otherwise the method panics. No branch, address
// or division depends on a coefficient.
type Plan struct {
	modulus *Modulus
	field   *field
	n, node int
	root    uint64
	// plain is set for plans too short, or primes too large, for any kernels.
	plain bool
	// inverseN is the Montgomery form of 1/n, and lastTwiddles a table for
	// inverseLast at node 1 that has it folded in.
	inverseN     uint64
	lastTwiddles []uint64
}

// Root returns the plan's root of unity.
func (p *Plan) Root() uint64 { return p.root }

// Forward sets dst to the values of the polynomial src, in bit-reversed order.
// With w the root, and rev the reversal of log2(n) bits, a cyclic plan gives
// dst[j] = src(w^rev(j)) and a negacyclic one dst[j] = src(w^(2*rev(j)+1)).
func (p *Plan) Forward(dst, src []uint64) {
	p.check("Plan.Forward", dst, src, src)
	p.forward(dst, src)
}

// Inverse undoes Forward, the factor 1/n included.
func (p *Plan) Inverse(dst, src []uint64) {
	p.check("Plan.Inverse", dst, src, src)
	p.inverse(dst, src)
}

// Convolve sets z to the product of the polynomials x and y, modulo X^n - 1 for
// a cyclic plan and X^n + 1 for a negacyclic one.
func (p *Plan) Convolve(z, x, y []uint64) {
	p.check("Plan.Convolve", z, x, y)
	if sameLimbs(x, y) {
		p.forward(z, x)
		p.modulus.Mul(z, z, z)
	} else {
		values := scratch.Get(p.n)
		p.forward(values.Words, y)
		p.forward(z, x)
		p.modulus.Mul(z, z, values.Words)
		clearWords(values.Words)
		values.Release()
	}
	p.inverse(z, z)
}

func (p *Plan) check(name string, z, x, y []uint64) {
	if p.field == nil {
		panic("ntt: " + name + ": the Plan is not from NewCyclic or NewNegacyclic")
	}
	checkVectors(name, p.n, z, x, y)
}

func (p *Plan) forward(dst, src []uint64) {
	if p.plain {
		p.forwardPlain(dst, src)
		return
	}
	f, quarter := p.field, p.n/4
	f.edge(f.forwardFirst, dst, src, quarter, quarter, f.forward.entries(), p.node)
	s := sweep{field: f, floor: f.tail, down: true, last: f.forwardLast}
	s.run(dst, dst, quarter, 4*p.node)
}

func (p *Plan) inverse(dst, src []uint64) {
	if p.plain {
		p.inversePlain(dst, src)
		return
	}
	f, quarter := p.field, p.n/4
	s := sweep{field: f, floor: f.tail, up: true, first: f.inverseFirst}
	s.run(dst, src, quarter, 4*p.node)
	f.edge(f.inverseLast, dst, dst, quarter, quarter, p.lastTwiddles, 1)
}

// BitReverse swaps each element of a with the one whose index has the same bits
// in reverse, which takes the output of [Plan.Forward] to natural order and
// back. It panics unless len(a) is zero or a power of two.
func BitReverse(a []uint64) {
	if len(a)&(len(a)-1) != 0 {
		panic(fmt.Sprintf("ntt: BitReverse: length %d is not a power of two", len(a)))
	}
	shift := bits.UintSize - log2(len(a))
	for i := range a {
		if j := int(bits.Reverse(uint(i)) >> shift); i < j {
			a[i], a[j] = a[j], a[i]
		}
	}
}
