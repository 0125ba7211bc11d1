package classic

import (
	"math/bits"
	"slices"
)

// fermatBits is the size of ring below which Karatsuba is faster.
const fermatBits = 1 << 15

// MulSchonhageStrassen sets z = x*y with Fourier transforms over the integers
// modulo 2^n + 1, where nothing is rounded and every twiddle is a shift.
//
// A product modulo 2^N + 1, with both factors cut into K pieces, is a
// convolution whose upper half wraps around with a minus sign. Its sums fit a
// smaller ring of the same kind, of about 2N/K bits. There, a transform turns
// it into K products, which are done in the same way.
func MulSchonhageStrassen(z, x, y []uint64) error {
	return multiply(z, x, y, func(x, y nat) nat {
		return ringFor(64*max(len(x)+len(y), 1), 1).mul(x, y, fermatBits)
	})
}

// logPieces returns log2 of the number of pieces for a ring of n bits: a little
// below its square root.
func logPieces(n int) int { return max(bits.Len(uint(n))/2-1, 2) }

// ringFor returns a ring of at least n bits that can be cut into pieces, and
// whose size is a multiple of the given power of two.
func ringFor(n, multiple int) fermat {
	for n%multiple != 0 || n%(1<<logPieces(n)) != 0 {
		n += n & -n // on to the next multiple of a higher power of two
	}
	return newFermat(n)
}

// mul returns x*y in a ring from ringFor. It recurses down to rings of fewer
// than cutoff bits, where cutoff >= 32.
func (r fermat) mul(x, y nat, cutoff int) nat {
	switch {
	case r.n < cutoff:
		return r.reduce(karatsuba(x, y))
	case x.bitLen() > r.n: // x is -1, the one residue of more than n bits
		return r.sub(nil, y)
	case y.bitLen() > r.n:
		return r.sub(nil, x)
	}
	k := logPieces(r.n)
	count, width := 1<<k, r.n>>k

	// The sums lie strictly between -2^sumBits and 2^sumBits.
	sumBits := 2*width + k
	inner := ringFor(sumBits+1, count)

	// 2^weight is a count-th root of -1. Weighting piece i by its i-th power
	// gives the minus sign to what wraps around; its square is the transform's root.
	weight := inner.n / count
	forward := func(x nat) []nat {
		a := make([]nat, count)
		for i := range a {
			a[i] = inner.shift(x.piece(i, width), i*weight)
		}
		inner.fft(a, 2*weight)
		return a
	}
	a, b := forward(x), forward(y)
	for i := range a {
		a[i] = inner.mul(a[i], b[i], cutoff)
	}
	inner.fft(a, -2*weight)

	plus, minus := make([]nat, count), make([]nat, count)
	for i := range a {
		sum := inner.shift(a[i], -k-i*weight) // divide by count and by the weight
		if sum.bitLen() <= sumBits {
			plus[i] = sum
		} else {
			minus[i] = inner.sub(nil, sum)
		}
	}
	return r.sub(r.reduce(join(width, plus...)), r.reduce(join(width, minus...)))
}

// fft is [FFT] in the ring r, with the root of unity 2^root, of order len(a).
func (r fermat) fft(a []nat, root int) {
	bitReverse(a)
	for half := 1; half < len(a); half *= 2 {
		stride := len(a) / (2 * half)
		for block := range slices.Chunk(a, 2*half) {
			for k := range half {
				even, odd := block[k], r.shift(block[k+half], k*stride*root)
				block[k], block[k+half] = r.add(even, odd), r.sub(even, odd)
			}
		}
	}
}
