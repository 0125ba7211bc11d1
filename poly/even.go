package poly

// Polynomials in one variable whose coefficients are of like size, and few of them zero,
// need no plan: they are packed whole, and a wrapped product is folded before it is unpacked.

import (
	"math/big"
	"math/bits"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bigint"
	"github.com/ntt/ntt/internal/scratch"
)

// A measure is what one pass finds out about an operand.
type measure struct {
	longest int  // bit length
	even    bool // padding every coefficient to the longest adds at most a half
}

func measureOf(x []*big.Int) measure {
	const overhead = 64 // what a coefficient costs beside its bits
	var m measure
	var total int64
	for _, c := range x {
		if c != nil && len(c.Bits()) != 0 {
			n := bitLen(c.Bits())
			m.longest, total = max(m.longest, n), total+int64(n)+overhead
		}
	}
	m.even = int64(m.longest)+overhead <= (total+total/2)/int64(len(x))
	return m
}

// bitLen is faster than big.Int's, for a magnitude that is not zero.
func bitLen(words []big.Word) int {
	return len(words)*wordBits - bits.LeadingZeros(uint(words[len(words)-1]))
}

// slotWidth returns the bits, sign included, that hold a sum of so many products.
func slotWidth(xBits, yBits, terms int) int64 {
	return int64(xBits) + int64(yBits) + int64(logCeil(terms)) + 1
}

// packsWhole reports whether even operands in one variable are best packed as they are.
func packsWhole(l layout, x, y measure) bool {
	const short = 128 // bits, up to which packing never loses much
	xLen, yLen, xBits, yBits := float64(l.x[0]), float64(l.y[0]), float64(x.longest), float64(y.longest)
	return slotWidth(x.longest, y.longest, min(l.x[0], l.y[0])) <= maxBits/int64(l.size) &&
		(max(x.longest, y.longest) <= short ||
			kronecker{}.denseCost(xLen+yLen-1, xLen, xBits, yBits) < xLen*yLen*(pairCost+mulCost(xBits, yBits)))
}

// mulWhole multiplies polynomials in one variable, in slots of at least the given width.
func mulWhole(x, y []*big.Int, w wrap, width int) []*big.Int {
	n, limbs := len(x), 0
	if w == linear {
		n += len(y) - 1
	} else if w == cyclic {
		if limbs = wrapLimbs(n, width); limbs > 0 {
			width = int(64 * int64(limbs) / int64(n))
		}
	}
	var packed [3]big.Int
	a, b, product := packWhole(&packed[0], x, width), &packed[0], &packed[2]
	if len(x) != len(y) || &x[0] != &y[0] {
		b = packWhole(&packed[1], y, width)
	}
	negate := a.Sign()*b.Sign() < 0
	if limbs > 0 {
		mulWrapped(product, a, b, limbs)
	} else {
		bigint.Mul(product, a, b)
	}
	if product.Abs(product); w != linear {
		foldPacked(product, uint(n*width), w)
	}
	u := unpacker{words: product.Bits(), width: uint(width)}
	return u.all(n, negate != (product.Sign() < 0))
}

func packWhole(z *big.Int, x []*big.Int, width int) *big.Int {
	p := packer{width: width, slots: len(x)}
	for i, c := range x {
		if c != nil {
			p.put(i, c)
		}
	}
	return p.sum(z)
}

// wrapLimbs returns a length for ntt.MulWrap that n slots of at least the given width fill
// exactly, or zero if there is none that saves time.
func wrapLimbs(n, width int) int {
	least := (int64(n)*int64(width) + 63) / 64
	if limbs := int64(ntt.WrapLen(int(least))); 64*limbs%int64(n) == 0 && limbs <= min(least*3/2, maxBits/64) {
		return int(limbs)
	}
	return 0
}

// mulWrapped sets z to |x*y| modulo 2^(64*limbs) - 1, where neither has more limbs.
func mulWrapped(z, x, y *big.Int, limbs int) {
	const perLimb = 64 / wordBits
	buffer := scratch.Get(3 * limbs)
	defer buffer.Release()
	load := func(i int, c *big.Int) []uint64 {
		a := buffer.Words[i*limbs:][:limbs]
		clear(a)
		for j, w := range c.Bits() {
			a[j/perLimb] |= uint64(w) << (j % perLimb * wordBits)
		}
		return a
	}
	a, product := load(1, x), buffer.Words[:limbs]
	if x == y {
		ntt.MulWrap(product, a, a)
	} else {
		ntt.MulWrap(product, a, load(2, y))
	}
	words := make([]big.Word, limbs*perLimb, limbs*perLimb+1)
	for j := range words {
		words[j] = big.Word(product[j/perLimb] >> (j % perLimb * wordBits))
	}
	z.SetBits(words)
}

// foldPacked replaces z, from 0 to 2^(2n-2), by what is congruent to it modulo 2^n - 1, or
// 2^n + 1 if w is negacyclic, and below 2^(n-1) in magnitude. There must be such a number.
func foldPacked(z *big.Int, n uint, w wrap) {
	var high, modulus big.Int
	sign := big.NewInt(int64(w.sign()))
	high.Rsh(z, n)
	z.Sub(z, modulus.Lsh(&high, n))
	if w == negacyclic {
		high.Neg(&high)
	}
	if z.Add(z, &high); z.Sign() > 0 && uint(z.BitLen()) >= n {
		modulus.SetBit(modulus.SetInt64(0), int(n), 1)
		z.Sub(z, modulus.Sub(&modulus, sign))
	}
}
