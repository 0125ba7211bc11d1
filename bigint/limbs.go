package bigint

import (
	"math"
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/ntt/ntt/internal/words"
)

// Package ntt counts in 64-bit limbs on every target, and so does this one:
// comments write B for 2^64. Where a big.Word is a limb the two packages share
// storage; on 32-bit targets operands are copied.

const wordsPerLimb = 64 / bits.UintSize

var one = big.NewInt(1)

// size returns the length of |x| in limbs.
func size(x *big.Int) int {
	return (len(x.Bits()) + wordsPerLimb - 1) / wordsPerLimb
}

// limbs returns |x|, which the caller must not change.
func limbs(x *big.Int) []uint64 { return asLimbs(x.Bits()) }

func asLimbs(abs []big.Word) []uint64 {
	if wordsPerLimb == 1 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(abs))), len(abs))
	}
	l := make([]uint64, words.CeilDiv(len(abs), 2))
	for i, w := range abs {
		l[i/2] |= uint64(w) << (i % 2 * 32)
	}
	return l
}

// asWords returns l itself, where a word is a limb.
func asWords(l []uint64) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(l))), cap(l))[:len(l)]
}

// setLimbs sets z = l and returns z, which takes l over.
func setLimbs(z *big.Int, l []uint64) *big.Int {
	if wordsPerLimb == 1 {
		return z.SetBits(asWords(l))
	}
	abs := make([]big.Word, 2*len(l))
	for i := range abs {
		abs[i] = big.Word(l[i/2] >> (i % 2 * 32))
	}
	return z.SetBits(abs)
}

// copyLimbs sets z = l and returns z, which keeps its storage if l fits.
func copyLimbs(z *big.Int, l []uint64) *big.Int {
	l = words.Trim(l)
	if wordsPerLimb == 1 {
		return z.SetBits(append(z.Bits()[:0], asWords(l)...))
	}
	abs := z.Bits()[:0]
	if cap(abs) < len(l) {
		abs = make([]big.Word, 0, (len(l)+1)*wordsPerLimb)
	}
	for i, limb := range l {
		abs = append(abs, big.Word(limb))
		if i+1 < len(l) || limb>>32 != 0 {
			abs = append(abs, big.Word(limb>>32))
		}
	}
	return z.SetBits(abs)
}

// room returns n limbs, of any content, in which to compute z's next value from
// x and y. They are z's own if it has enough and shares none with x or y.
func room(z *big.Int, n int, x, y *big.Int) []uint64 {
	abs := z.Bits()
	abs = abs[:cap(abs)]
	if wordsPerLimb != 1 || len(abs) < n || words.Overlap(abs, x.Bits()) || words.Overlap(abs, y.Bits()) {
		return make([]uint64, n, n+1) // a spare limb, so that a sum can follow in place
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(abs))), len(abs))[:n]
}

// overwrites reports whether a new value for z could change x.
func overwrites(z, x *big.Int) bool {
	abs := z.Bits()
	return words.Overlap(abs[:cap(abs)], x.Bits())
}

// negateIf negates z if negative is set, and returns z.
func negateIf(z *big.Int, negative bool) *big.Int {
	if negative {
		z.Neg(z)
	}
	return z
}

// high returns x/B^n, truncated towards zero, as a read-only view of x.
func high(x *big.Int, n int) *big.Int { return view(new(big.Int), x, n, math.MaxInt/wordsPerLimb) }

// low returns what high leaves out, with x's sign, as a read-only view of x.
func low(x *big.Int, n int) *big.Int { return view(new(big.Int), x, 0, n) }

// magnitude returns |x| as a read-only view of x.
func magnitude(x *big.Int) *big.Int { return new(big.Int).SetBits(x.Bits()) }

// view points z at the limbs of x from lo up to hi, with x's sign.
func view(z, x *big.Int, lo, hi int) *big.Int {
	abs := x.Bits()
	abs = abs[min(lo*wordsPerLimb, len(abs)):min(hi*wordsPerLimb, len(abs))]
	return negateIf(z.SetBits(abs), x.Sign() < 0)
}

// shiftUp sets z = x*B^n and returns z.
func shiftUp(z, x *big.Int, n int) *big.Int { return z.Lsh(x, 64*uint(n)) }

// nearInteger reports whether x/B is within margin/B of an integer.
func nearInteger(x *big.Int, margin uint64) bool {
	return magnitude(low(x, 1)).Uint64()+margin <= 2*margin
}

// move sets z = x and returns z, which takes over the storage of x.
func move(z, x *big.Int) *big.Int {
	negative := x.Sign() < 0
	return negateIf(z.SetBits(x.Bits()), negative)
}

// deliver sets z = x and returns z, which keeps its storage if x fits, and
// otherwise takes over that of x.
func deliver(z, x *big.Int) *big.Int {
	if cap(z.Bits()) >= len(x.Bits()) {
		return z.Set(x)
	}
	return move(z, x)
}

// lowBits sets z to the n low bits of |x|, and returns z.
func lowBits(z, x *big.Int, n uint) *big.Int {
	whole := int(n / bits.UintSize)
	abs := x.Bits()
	abs = append(z.Bits()[:0], abs[:min(whole+1, len(abs))]...)
	if len(abs) > whole {
		abs[whole] &= 1<<(n%bits.UintSize) - 1
	}
	return z.SetBits(abs)
}
