package ntt

import (
	"fmt"
	"math/big"
	"slices"
	"testing"
)

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func exactSum(terms ...*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, term := range terms {
		sum.Add(sum, term)
	}
	return sum
}

func exactProduct(factors ...*big.Rat) *big.Rat {
	product := exact(1)
	for _, factor := range factors {
		product.Mul(product, factor)
	}
	return product
}

// floatBounds follows the magnitudes of float50's values modulo one p, in exact
// rationals, and fails wherever a step might round.
type floatBounds struct {
	*testing.T
	p *big.Rat
	// inverseError is the relative error of the floatInverse that kernels get.
	inverseError *big.Rat
}

func newFloatBounds(t *testing.T, p uint64) floatBounds {
	c, modulus := float50.newConstants(newMontgomery(p)), new(big.Rat).SetUint64(p)
	if exact(c.floatP).Cmp(modulus) != 0 {
		t.Fatalf("floatP is %v", c.floatP)
	}
	off := exactSum(exactProduct(exact(c.floatInverse), modulus), exact(-1))
	b := floatBounds{t, modulus, off.Abs(off)}
	b.below("the error of 1/p", b.inverseError, exact(0x1p-53))
	return b
}

func (b floatBounds) below(what string, x, limit *big.Rat) {
	b.Helper()
	if x.Cmp(limit) >= 0 {
		b.Errorf("%s may reach %s, and must be below %s", what, x.FloatString(20), limit.FloatString(20))
	}
}

// centred bounds a twiddle, and a reduced value.
func (b floatBounds) centred() *big.Rat { return exactProduct(exactSum(b.p, exact(-1)), exact(0.5)) }

// remainder bounds x - q*p, for the q that is nearest to x/p with a relative error.
func (b floatBounds) remainder(x, relativeError *big.Rat) *big.Rat {
	b.Helper()
	slack := exactProduct(x, relativeError)
	b.below("a quotient", new(big.Rat).Quo(exactSum(x, slack), b.p), exact(1<<51))
	return exactSum(exactProduct(b.p, exact(0.5)), slack)
}

// reduce relies on the remainder being an integer.
func (b floatBounds) reduce(x *big.Rat) *big.Rat {
	b.Helper()
	b.below("a reduced value", b.remainder(x, b.inverseError), exactSum(b.centred(), exact(1)))
	return b.centred()
}

func (b floatBounds) add(terms ...*big.Rat) *big.Rat {
	b.Helper()
	sum := exactSum(terms...)
	b.below("a sum", sum, exact(1<<52))
	return sum
}

// product has one more rounding: of x*y, or in the biased form of y/p. The low
// part that goes with it is that of x*y, or of a biased quotient times p.
func (b floatBounds) product(x, y *big.Rat) *big.Rat {
	b.Helper()
	rounding := exact(0x1p-53)
	result := b.remainder(exactProduct(x, y), exactSum(rounding, b.inverseError, exactProduct(rounding, b.inverseError)))
	b.add(result, exactProduct(x, y, rounding))
	b.add(result, b.p)
	return result
}

func (b floatBounds) mul(x *big.Rat) *big.Rat {
	b.Helper()
	return b.product(x, b.centred())
}

func (b floatBounds) checkTransforms(r ranges) {
	forward, inverse := exactProduct(exact(r.forward), exact(floatLimit)), exactProduct(exact(r.inverse), exact(floatLimit))
	spectrum, largest := exactProduct(exact(r.spectrum), b.p), exact(1<<52-1)
	b.below("the odd part of the rounder times p", exactProduct(exact(3), b.p), exact(1<<53))

	// The generator lets any sum grow until it is the largest.
	b.below("a spectrum", b.add(b.reduce(largest), b.mul(largest)), spectrum)
	b.below("a pointwise product", b.product(spectrum, spectrum), inverse)

	// Each radix-4 pass reduces one row of the four.
	first := b.mul(forward)
	b.below("a forward pass", b.add(b.reduce(forward), first, b.mul(b.add(forward, first))), forward)
	pair := b.add(inverse, inverse)
	b.reduce(b.add(pair, pair))
	b.below("row 1 of an inverse pass", b.add(b.mul(pair), b.mul(pair)), inverse)
	b.below("row 2 of an inverse pass", b.mul(b.add(pair, pair)), inverse)

	piece := exact(1 << pieceBits)
	b.below("a packed coefficient", b.add(piece, b.mul(piece), b.mul(piece)), forward)
	b.reduce(b.add(append(slices.Repeat([]*big.Rat{b.mul(b.p)}, maxPrimes-1), b.mul(inverse))...))
}

// checkElements needs results below p, which one conditional addition makes residues.
func (b floatBounds) checkElements() {
	product, piece := b.product(b.p, b.p), b.mul(exact(1<<pieceBits))
	b.below("a product", product, b.p)
	b.below("a Montgomery product", b.mul(product), b.p)
	b.below("a scaled residue", b.mul(b.p), b.p)
	b.reduce(b.add(piece, piece))
}

func TestFloatBounds(t *testing.T) {
	var tables []ranges
	for _, k := range allKernels() {
		if k.arithmetic == float50 && !slices.Contains(tables, k.ranges) {
			tables = append(tables, k.ranges)
		}
	}
	if len(tables) == 0 {
		t.Skip("no back end here computes in floating point")
	}
	moduli := []uint64{3, floatLimit - 1, 1<<50 - 1}
	for _, prime := range floatFamily.primes {
		moduli = append(moduli, prime.p)
	}
	for _, p := range moduli {
		t.Run(fmt.Sprintf("%#x", p), func(t *testing.T) {
			b := newFloatBounds(t, p)
			b.checkElements()
			for i := 0; float50.accepts(p) && i < len(tables); i++ {
				b.checkTransforms(tables[i])
			}
		})
	}
}

// TestArithmeticsRefuseLargerModuli has the limits that the kernels' bounds assume.
func TestArithmeticsRefuseLargerModuli(t *testing.T) {
	for a, limit := range map[*arithmetic]uint64{
		float50: floatLimit, ifma49: 1 << 49, ifma50: 1 << 50, shoup61: 1 << 61,
		shoup62: 1 << 62, montgomery62: 1 << 62, scalarMontgomery: 1 << 62,
	} {
		if !a.accepts(limit-1<<32+1) || a.accepts(limit+1) {
			t.Errorf("%s does not stop at %#x", a.name, limit)
		}
	}
	if !float50.acceptsElements(1<<50-1) || float50.acceptsElements(1<<50+1) {
		t.Error("float50 does not stop at 2^50 for elements")
	}
}
