package ntt

import (
	"math/bits"

	"github.com/ntt/ntt/internal/scratch"
)

// thinLimbs is the least that len(y) counts for in the area of a product: a
// thinner one spends its time on the limbs of x, and is hardly quicker.
const thinLimbs = 4

// mulSchoolbook sets z = x*y, for len(x) >= len(y) >= 1 and len(z) ==
// len(x)+len(y). It cuts the product into pieces that the kernels take.
func mulSchoolbook(z, x, y []uint64) {
	k := active.limbs
	switch square := sameLimbs(x, y); {
	case len(x) == 1:
		z[1], z[0] = bits.Mul64(x[0], y[0])
	case square && len(x) <= k.maxSqr:
		k.sqr(z, x)
	case square:
		sqrSchoolbookHalves(z, x)
	case len(y) <= k.maxShort && uint64(len(x))*uint64(max(len(y), thinLimbs)) <= uint64(k.maxArea):
		k.mul(z, x, y)
	default:
		mulSchoolbookSlices(z, x, y)
	}
}

// mulSchoolbookSlices sets z = x*y from slices of x. If y is too long for the
// kernel, they are short enough to take its place, and y is sliced in its turn.
func mulSchoolbookSlices(z, x, y []uint64) {
	k := active.limbs
	step := k.maxShort
	if len(y) <= k.maxShort {
		step = k.maxArea / max(len(y), thinLimbs)
	}
	buffer := scratch.Get(len(y))
	mulSliced(z, x, y, step, buffer.Words, mulSchoolbook)
	buffer.Release()
}

// sqrSchoolbookHalves sets z = x*x from the squares of the halves of x, and their product.
func sqrSchoolbookHalves(z, x []uint64) {
	h := (len(x) + 1) / 2
	x0, x1 := x[:h], x[h:]
	mulSchoolbook(z[:2*h], x0, x0)
	mulSchoolbook(z[2*h:], x1, x1)
	buffer := scratch.Get(len(x))
	mulSchoolbook(buffer.Words, x0, x1)
	addInto(z[h:], buffer.Words)
	addInto(z[h:], buffer.Words)
	buffer.Release()
}

// mulSliced sets z = x*y from the products of y with slices of step limbs of x.
// mul takes the longer operand first. saved is scratch of len(y) limbs.
func mulSliced(z, x, y []uint64, step int, saved []uint64, mul func(z, x, y []uint64)) {
	for i := 0; i < len(x); i += step {
		long, short := x[i:min(i+step, len(x))], y
		if len(long) < len(short) {
			long, short = short, long
		}
		product := z[i:][:len(long)+len(short)]
		if i == 0 {
			mul(product, long, short)
			continue
		}
		copy(saved, product) // the top of the sum so far
		mul(product, long, short)
		addInto(product, saved)
	}
}
