package arith_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/testkit"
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

// floatBounds follows the magnitudes of arith.Float50's values modulo one p, in exact
// rationals, and fails wherever a step might round.
type floatBounds struct {
	*testing.T
	modulus *big.Rat
	// inverseError is the relative error of the floatInverse that kernels get.
	inverseError *big.Rat
}

func newFloatBounds(t *testing.T, p uint64) floatBounds {
	c, modulus := arith.Float50.NewConstants(arith.NewMontgomery(p)), new(big.Rat).SetUint64(p)
	if exact(c.FloatP).Cmp(modulus) != 0 {
		t.Fatalf("floatP is %v", c.FloatP)
	}
	off := exactSum(exactProduct(exact(c.FloatInverse), modulus), exact(-1))
	b := floatBounds{t, modulus, off.Abs(off)}
	b.within("the error of 1/p", b.inverseError, exact(0x1p-53))
	b.checkFloor(c.FloatNudge)
	return b
}

func (b floatBounds) within(what string, x, limit *big.Rat) {
	b.Helper()
	if x.Cmp(limit) >= 0 {
		b.Errorf("%s may reach %s, and must be below %s", what, x.FloatString(20), limit.FloatString(20))
	}
}

// centred bounds a twiddle, and a reduced value.
func (b floatBounds) centred() *big.Rat {
	return exactProduct(exactSum(b.modulus, exact(-1)), exact(0.5))
}

// remainder bounds x - q*p, for the q that is nearest to x/p with a relative error.
func (b floatBounds) remainder(x, relativeError *big.Rat) *big.Rat {
	b.Helper()
	slack := exactProduct(x, relativeError)
	b.within("a quotient", new(big.Rat).Quo(exactSum(x, slack), b.modulus), exact(1<<51))
	return exactSum(exactProduct(b.modulus, exact(0.5)), slack)
}

// reduce relies on the remainder being an integer.
func (b floatBounds) reduce(x *big.Rat) *big.Rat {
	b.Helper()
	b.within("a reduced value", b.remainder(x, b.inverseError), exactSum(b.centred(), exact(1)))
	return b.centred()
}

func (b floatBounds) add(terms ...*big.Rat) *big.Rat {
	b.Helper()
	sum := exactSum(terms...)
	b.within("a sum", sum, exact(1<<52))
	return sum
}

// product has one more rounding: of x*y, or in the biased form of y/p. The low
// part that goes with it is that of x*y, or of a biased quotient times p.
func (b floatBounds) product(x, y *big.Rat) *big.Rat {
	b.Helper()
	rounding := exact(0x1p-53)
	result := b.remainder(exactProduct(x, y), exactSum(rounding, b.inverseError, exactProduct(rounding, b.inverseError)))
	b.add(result, exactProduct(x, y, rounding))
	b.add(result, b.modulus)
	return result
}

func (b floatBounds) times(x *big.Rat) *big.Rat {
	b.Helper()
	return b.product(x, b.centred())
}

// dot bounds a sum of products of at most these sizes, which starts from quotient*p.
func (b floatBounds) dot(quotient float64, terms ...*big.Rat) *big.Rat {
	b.Helper()
	start := exactProduct(exact(quotient), b.modulus)
	high, lost := start, new(big.Rat)
	for _, term := range terms {
		rounding := exactProduct(exactSum(high, term), exact(0x1p-53))
		high, lost = exactSum(high, term, rounding), exactSum(lost, rounding)
		// Sums fall no further than they rise, and a step must be less than what is left.
		b.within("a step of a sum", exactSum(high, term, rounding), exactSum(start, start))
	}
	slack := exactProduct(high, b.inverseError)
	b.within("the quotient of a sum", new(big.Rat).Quo(exactSum(high, slack), b.modulus), exact(2*quotient))
	return b.add(exactProduct(b.modulus, exact(0.5)), slack, lost)
}

// floorLimit bounds the values whose residue is taken by a floor.
const floorLimit = 1 << 53 / 3.0 / (1 + 1e-9)

// checkFloor needs x/p + FloatNudge, as computed, to have the floor of x/p.
func (b floatBounds) checkFloor(nudge float64) {
	x, third := exact(floorLimit), exactProduct(exact(nudge), b.modulus)
	drift := exactProduct(x, b.inverseError)
	b.within("the fall of a quotient", drift, third)
	b.within("the rise of a quotient", exactSum(third, drift, exactProduct(exactSum(x, drift, third), exact(0x1p-53))), exact(1))
}

func (b floatBounds) checkTransforms(r arith.Ranges) {
	forward, inverse := exactProduct(exact(r.Forward), exact(arith.FloatLimit)), exactProduct(exact(r.Inverse), exact(arith.FloatLimit))
	spectrum, largest := exactProduct(exact(r.Spectrum), b.modulus), exact(1<<52-1)
	b.within("the odd part of the rounder times p", exactProduct(exact(3), b.modulus), exact(1<<53))

	// The generator lets any sum grow until it is the largest.
	b.within("a spectrum", b.reduce(largest), spectrum)
	wrapped := slices.Repeat([]*big.Rat{exactProduct(spectrum, b.times(spectrum))}, 8)
	b.within("a product of two coefficients", b.dot(1<<50, wrapped[:2]...), inverse)
	b.within("a product of four coefficients", b.dot(1<<50, wrapped[:4]...), inverse)
	b.reduce(b.dot(1<<51, wrapped...))

	// Each radix-4 pass reduces one row of the four.
	first := b.times(forward)
	b.within("a forward pass", b.add(b.reduce(forward), first, b.times(b.add(forward, first))), forward)
	pair := b.add(inverse, inverse)
	b.reduce(b.add(pair, pair))
	b.within("row 1 of an inverse pass", b.add(b.times(pair), b.times(pair)), inverse)
	b.within("row 2 of an inverse pass", b.times(b.add(pair, pair)), inverse)

	piece := exact(1 << arith.PieceBits)
	weighed := exactProduct(piece, b.centred())
	b.within("a packed coefficient", b.add(piece, b.dot(1<<50, weighed, weighed)), forward)
	if b.modulus.Cmp(piece) > 0 {
		b.within("a packed limb", b.add(b.remainder(exact(0x1p64), b.inverseError), exact(1<<32)), forward)
	}

	// A digit's terms are summed in runs of at most three.
	residue, digit := exactProduct(inverse, b.centred()), exactProduct(b.modulus, b.centred())
	b.dot(1<<50, digit, digit)
	b.within("a digit", b.add(b.dot(1<<51, residue, digit, digit), b.dot(1<<51, digit, digit, digit)), exact(floorLimit))
}

// checkElements needs results below p, which one conditional addition makes residues.
func (b floatBounds) checkElements() {
	product, piece := b.product(b.modulus, b.modulus), b.times(exact(1<<arith.PieceBits))
	b.within("a product", product, b.modulus)
	b.within("a Montgomery product", b.times(product), b.modulus)
	b.within("a scaled residue", b.times(b.modulus), b.modulus)
	b.reduce(b.add(piece, piece))
}

func TestFloatBounds(t *testing.T) {
	// The inverses of 7681 and 998244353 are among the least accurate.
	moduli := []uint64{3, 7681, 998244353, arith.FloatLimit - 1, 1<<50 - 1}
	for _, prime := range crt.FloatPrimes.List {
		moduli = append(moduli, prime.P)
	}
	for _, p := range moduli {
		t.Run(fmt.Sprintf("%#x", p), func(t *testing.T) {
			b := newFloatBounds(t, p)
			b.checkElements()
			if arith.Float50.Accepts(p) {
				b.checkTransforms(arith.Float50.Ranges)
			}
		})
	}
}

// TestArithmeticsRefuseLargerModuli has the limits that the kernels' bounds assume.
func TestArithmeticsRefuseLargerModuli(t *testing.T) {
	for a, limit := range map[*arith.Arithmetic]uint64{
		arith.Float50: arith.FloatLimit, arith.IFMA49: 1 << 49, arith.IFMA50: 1 << 50, arith.Shoup61: 1 << 61,
		arith.Shoup62: 1 << 62, arith.Montgomery62: 1 << 62, arith.Scalar62: 1 << 62,
	} {
		if !a.Accepts(limit-1<<32+1) || a.Accepts(limit+1) {
			t.Errorf("%s does not stop at %#x", a.Name, limit)
		}
	}
	if !arith.Float50.AcceptsElements(1<<50-1) || arith.Float50.AcceptsElements(1<<50+1) {
		t.Error("float50 does not stop at 2^50 for elements")
	}
}

// FloatInverse must not depend on the thread's rounding mode.
func TestFloatInverseIsRoundedToNearest(t *testing.T) {
	want := map[uint64]float64{}
	for r := testkit.NewRandom(); len(want) < 500; {
		p := r.Uint64()>>(14+r.IntN(48)) | 3
		want[p] = 1 / float64(p)
	}
	check := func(t *testing.T) {
		for p, inverse := range want {
			if got := arith.Float50.NewConstants(arith.NewMontgomery(p)).FloatInverse; got != inverse {
				t.Fatalf("1/%d is %x, want %x", p, got, inverse)
			}
		}
	}
	check(t)
	roundingtest.Each(t, check)
}
