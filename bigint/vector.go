package bigint

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/bridge"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/lehmer"
	limbops "github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/product"
)

// The back end's kernels on limbs.
var (
	kernels = limbops.For(activeSet())
	mixer   = lehmer.For(activeSet())
)

func activeSet() isa.Set {
	sets := isa.Available()
	return sets[slices.IndexFunc(sets, func(s isa.Set) bool { return s.String() == ntt.Backend() })]
}

// addInto adds x to z, which is at least as long, and returns the carry out.
func addInto(z, x []uint64) (carry uint64) { return kernels.AddInto(z, x) }

// subFrom subtracts x from z, which is at least as long, modulo B^len(z).
func subFrom(z, x []uint64) { kernels.Sub(z, z, x) }

// increment adds a limb to z, modulo B^len(z).
func increment(z []uint64, limb uint64) { limbops.Carry(z, limb) }

// decrement subtracts a limb from z, modulo B^len(z).
func decrement(z []uint64, limb uint64) { limbops.Borrow(z, limb) }

// mulLimbs returns x*y in the first limbs of z, which overlaps neither.
func mulLimbs(z, x, y []uint64) []uint64 {
	if z = z[:len(x)+len(y)]; !kernels.MulShort(z, x, y) {
		ntt.Mul(z, x, y)
	}
	return z
}

// mulLow returns the n low limbs of x*y. z has room for them all, and overlaps neither.
func mulLow(z, x, y []uint64, n int) []uint64 {
	if !kernels.MulLow(z[:len(x)+len(y)], x, y, n) {
		mulLimbs(z, x, y)
	}
	return z[:n]
}

type row = product.Row

// mulRows is product.Backend.MulRows.
func mulRows(z, x []row, y *[2]row, subtract bool) bool {
	return bridge.Products().MulRows(z, x, y, subtract, product.Settings{Method: threshold.rows})
}

// compare returns the sign of x - y, which have one length.
func compare(x, y []uint64) int {
	for i, limb := range slices.Backward(x) {
		if limb != y[i] {
			return cmp.Compare(limb, y[i])
		}
	}
	return 0
}

// setPadded sets z = x, which is no longer.
func setPadded(z, x []uint64) { clear(z[copy(z, x):]) }

// addWrapped adds x, of any length, to z modulo B^len(z) - 1.
func addWrapped(z, x []uint64) {
	for ; len(x) > 0; x = x[min(len(z), len(x)):] {
		increment(z, addInto(z, bottom(x, len(z))))
	}
}

// complement sets z = B^len(z) - 1 - z.
func complement(z []uint64) {
	for i := range z {
		z[i] = ^z[i]
	}
}

// mulAddLimb sets z to the low limbs of z*y + carry, and returns the top limb.
func mulAddLimb(z []uint64, y, carry uint64) uint64 {
	for i, x := range z {
		hi, lo := bits.Mul64(x, y)
		lo, c := bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
		z[i] = lo
	}
	return carry
}

// remLimb returns x mod y.
func remLimb(x []uint64, y uint64) (r uint64) {
	for _, limb := range slices.Backward(x) {
		_, r = bits.Div64(r, limb, y)
	}
	return r
}

// bottom returns the n low limbs of x, or all if it has fewer.
func bottom(x []uint64, n int) []uint64 { return x[:min(n, len(x))] }

// lowZeros returns the count of zero limbs at the bottom of x > 0.
func lowZeros(x []uint64) (n int) {
	for x[n] == 0 {
		n++
	}
	return n
}
