package limbs

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// Karatsuba's method cuts x and y at B = 2^(64h), and gets the middle term of
//
//	(x0 + x1*B) * (y0 + y1*B) = x0*y0 + (x0*y1 + x1*y0)*B + x1*y1*B^2
//
// from the outer two and one more product, as x0*y0 + x1*y1 - (x0-x1)*(y0-y1).
// Unlike sums of halves, their differences fit h limbs and a sign.

// Mul sets z = x*y, for len(x) >= len(y) >= 1 and len(z) ==
// len(x)+len(y). It leaves short operands to schoolbook.
func (k *Kernels) Mul(z, x, y []uint64) {
	if len(y) < k.karatsubaThreshold(x, y) {
		k.Schoolbook(z, x, y)
	} else {
		k.Karatsuba(z, x, y)
	}
}

// Karatsuba is like Mul, but splits at least once unless y is
// a single limb.
func (k *Kernels) Karatsuba(z, x, y []uint64) {
	if len(y) == 1 {
		k.Schoolbook(z, x, y)
		return
	}
	buffer := scratch.Get(karatsubaScratch(len(x), len(y)))
	defer buffer.Release()
	k.karatsubaSplit(z, x, y, buffer.Words)
}

// karatsubaThreshold returns the length of y from which a product of this shape is split.
func (k *Kernels) karatsubaThreshold(x, y []uint64) int {
	switch {
	case words.Same(x, y):
		return k.karatsubaSqr
	case lopsided(len(x), len(y)):
		return k.karatsubaSliced
	}
	return k.karatsubaMul
}

// lopsided reports whether x is better cut into slices as long as y than into
// halves. If it is not, y is longer than the larger half of x.
func lopsided(xLen, yLen int) bool { return xLen-yLen >= (yLen+1)/2 }

// karatsubaScratch returns how many limbs karatsubaSplit needs. To halve n limbs
// takes n+1 at most, so 2n and 2 a level will do for them all. Slices take
// len(y) more than that for n = len(y), and len(x) is then at least 1.5 len(y).
func karatsubaScratch(xLen, yLen int) int {
	const maxLevels = 32
	return min(2*xLen, 3*yLen) + 2*maxLevels
}

// karatsuba is Mul on the caller's scratch.
func (k *Kernels) karatsuba(z, x, y, room []uint64) {
	if len(y) < k.karatsubaThreshold(x, y) {
		k.Schoolbook(z, x, y)
	} else {
		k.karatsubaSplit(z, x, y, room)
	}
}

// karatsubaSplit sets z = x*y, for len(x) >= len(y) >= 2.
func (k *Kernels) karatsubaSplit(z, x, y, room []uint64) {
	if !lopsided(len(x), len(y)) {
		k.karatsubaHalves(z, x, y, room)
		return
	}
	saved, rest := room[:len(y)], room[len(y):]
	k.mulSliced(z, x, y, len(y), saved, func(z, long, short []uint64) {
		if len(short) == len(y) {
			k.karatsubaHalves(z, long, short, rest)
		} else {
			k.karatsuba(z, long, short, rest)
		}
	})
}

// karatsubaHalves sets z = x*y from three products, for operands that are not lopsided.
func (k *Kernels) karatsubaHalves(z, x, y, room []uint64) {
	h := (len(x) + 1) / 2
	x0, x1, y0, y1 := x[:h], x[h:], y[:h], y[h:]
	low, high := z[:2*h], z[2*h:]
	middle, rest := room[:2*h], room[2*h:]

	// The differences borrow the place of the low product.
	dx, dy, negative := low[:h], low[:h], false
	if xNegative := k.absDiff(dx, x0, x1); !words.Same(x, y) {
		dy = low[h:]
		negative = xNegative != k.absDiff(dy, y0, y1)
	}
	k.karatsuba(middle, dx, dy, rest)
	k.karatsuba(low, x0, y0, rest)
	k.karatsuba(high, x1, y1, rest)

	var top uint64 // the limb above middle, which may pass through -1
	if negative {
		top = k.Add(middle, low, middle)
	} else {
		top = -k.Sub(middle, low, middle)
	}
	top += k.AddInto(middle, high)
	top += k.AddInto(z[h:3*h], middle)
	Carry(z[3*h:], top)
}

// absDiff sets z = |x - y| and reports whether x < y. y may be shorter than x,
// which is as long as z.
func (k *Kernels) absDiff(z, x, y []uint64) (negative bool) {
	n := len(x)
	for n > len(y) && x[n-1] == 0 {
		n--
	}
	if n == len(y) {
		for n > 0 && x[n-1] == y[n-1] {
			n--
		}
		if negative = n > 0 && x[n-1] < y[n-1]; negative {
			x, y = y, x
		}
		y = y[:n]
	}
	k.Sub(z[:n], x[:n], y)
	clear(z[n:])
	return negative
}
