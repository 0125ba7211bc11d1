package limbs

import (
	"math/bits"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// thinLimbs is the least that len(y) counts for in the area of a product: a
// thinner one spends its time on the limbs of x, and is hardly quicker.
const thinLimbs = 4

// Schoolbook sets z = x*y, for len(x) >= len(y) >= 1 and len(z) ==
// len(x)+len(y). It cuts the product into pieces that the kernels take.
func (k *Kernels) Schoolbook(z, x, y []uint64) {
	switch square := words.Same(x, y); {
	case len(x) == 1:
		z[1], z[0] = bits.Mul64(x[0], y[0])
	case square && len(x) <= k.maxSqr:
		k.sqr(z, x)
	case square:
		k.schoolbookHalves(z, x)
	case k.mulTakes(len(x), len(y)):
		k.mul(z, x, y)
	default:
		k.schoolbookSlices(z, x, y)
	}
}

// MulShort is the shortest way to a kernel, for operands in either order. It sets
// z = x*y if that is one call's work, and reports whether it has. It declines an
// operand that is empty or has a leading zero. len(z) is len(x)+len(y).
func (k *Kernels) MulShort(z, x, y []uint64) bool {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(y) == 0 || x[len(x)-1] == 0 || y[len(y)-1] == 0:
		return false
	case len(x) == 1:
		z[1], z[0] = bits.Mul64(x[0], y[0])
	case len(y) >= k.karatsubaMul || !k.mulTakes(len(x), len(y)):
		return false
	case words.Same(x, y):
		k.sqr(z, x)
	default:
		k.mul(z, x, y)
	}
	return true
}

// MulLow is like MulShort, but may get only the n >= 1 low limbs of z right. It declines
// unless that is faster, and takes leading zeros.
func (k *Kernels) MulLow(z, x, y []uint64, n int) bool {
	if len(x) < len(y) {
		x, y = y, x
	}
	if !k.stopsEarly || len(y) == 0 || !k.mulTakes(len(x), len(y)) {
		return false
	}
	k.mul(z[:n], x, y)
	return true
}

// mulTakes reports whether one call of the kernel takes these lengths.
func (k *Kernels) mulTakes(xLen, yLen int) bool {
	return yLen <= k.maxShort && uint64(xLen)*uint64(max(yLen, thinLimbs)) <= uint64(k.maxArea)
}

// schoolbookSlices sets z = x*y from slices of x. If y is too long for the
// kernel, they are short enough to take its place, and y is sliced in its turn.
func (k *Kernels) schoolbookSlices(z, x, y []uint64) {
	step := k.maxShort
	if len(y) <= k.maxShort {
		step = k.maxArea / max(len(y), thinLimbs)
	}
	buffer := scratch.Get(len(y))
	defer buffer.Release()
	k.mulSliced(z, x, y, step, buffer.Words, k.Schoolbook)
}

// schoolbookHalves sets z = x*x from the squares of the halves of x, and their product.
func (k *Kernels) schoolbookHalves(z, x []uint64) {
	h := (len(x) + 1) / 2
	x0, x1 := x[:h], x[h:]
	k.Schoolbook(z[:2*h], x0, x0)
	k.Schoolbook(z[2*h:], x1, x1)
	buffer := scratch.Get(len(x))
	defer buffer.Release()
	k.Schoolbook(buffer.Words, x0, x1)
	k.AddInto(z[h:], buffer.Words)
	k.AddInto(z[h:], buffer.Words)
}

// mulSliced sets z = x*y from the products of y with slices of step limbs of x.
// mul takes the longer operand first. saved is scratch of len(y) limbs.
func (k *Kernels) mulSliced(z, x, y []uint64, step int, saved []uint64, mul func(z, x, y []uint64)) {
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
		k.AddInto(product, saved)
	}
}
