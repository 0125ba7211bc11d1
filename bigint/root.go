package bigint

// Roots of any degree.
//
// Let the k-th root of x have l bits, and write σ for that root scaled to h bits before
// the point. If s is within 2 of σ, a step of Newton's method,
//
//	s + (σ^k - s^k)/(k*s^(k-1)),
//
// leaves a relative error below k*2^(4-2h). Scaled to p <= 2h - 6 - log2(k) bits, that
// is less than 1/4. The power s^(k-1) is cut to p+8 bits after each product, and to
// p-h+8 for the division, which each cost less than 1/8. Truncating the quotient costs
// less than 1, so the result is again within 2.
//
// Root computes a guard limb, and settles a near integer by an exact power, as Sqrt does.

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/ntt/ntt"
)

// Root sets z to the k-th root of x, rounded toward zero, and returns z. It panics if
// k is below 1, or if k is even and x negative.
func Root(z, x *big.Int, k int) *big.Int {
	negative := x.Sign() < 0
	switch {
	case k < 1:
		panic(fmt.Sprintf("bigint: Root: the degree %d is not positive", k))
	case negative && k%2 == 0:
		panic(fmt.Sprintf("bigint: Root: a negative number has no root of the even degree %d", k))
	case k == 1:
		return z.Set(x)
	case k == 2:
		return Sqrt(z, x)
	case x.BitLen() <= k:
		return z.SetInt64(int64(x.Sign()))
	}
	a := magnitude(detach(x))
	guarded := scaledRoot(a, k, rootBits(a, k)+64)
	doubtful := nearInteger(guarded, rootError)
	root := high(guarded.Add(guarded, big.NewInt(rootError)), 1)
	if doubtful && power(new(big.Int), root, big.NewInt(int64(k))).Cmp(a) > 0 {
		root.Sub(root, one)
	}
	return negateIf(deliver(z, root), negative)
}

// rootBits returns the length of the k-th root of x > 0.
func rootBits(x *big.Int, k int) int { return (x.BitLen()-1)/k + 1 }

// floatRootBits is the precision that floating point gives with room to spare, in any
// rounding mode. Newton's method gains on it for every k below 2^38.
const floatRootBits = 45

// scaledRoot returns a new number within rootError of the k-th root of x, scaled to p
// bits, for 2 < k < x.BitLen().
func scaledRoot(x *big.Int, k, p int) *big.Int {
	if p > floatRootBits {
		return refineRoot(scaledRoot(x, k, coarseBits(k, p)), x, k, p)
	}
	length := int64(x.BitLen())
	top := float64(shift(new(big.Int), x, 53-length).Uint64()) / (1 << 53)
	root := math.Exp2((math.Log2(top) + float64(length-int64(k)*int64(rootBits(x, k)))) / float64(k))
	return big.NewInt(int64(math.Ldexp(root, p)))
}

// coarseBits returns the precision from which one step reaches p bits.
func coarseBits(k, p int) int { return (p + 7 + bits.Len(uint(k))) / 2 }

// refineRoot takes s from a scaled root of coarseBits to one of p bits, and returns s.
func refineRoot(s, x *big.Int, k, p int) *big.Int {
	h := coarseBits(k, p)
	var w workspace
	defer w.release()
	u, dropped := roundedPower(&w, s, k-1, p+8)
	t := shift(w.temporary(size(u)+size(s)+1), x, int64(k)*int64(h-rootBits(x, k))-dropped)
	multiple := newResidualFactor(ntt.Multiplier{}, u, size(u), size(s), 1)
	e := multiple.residual(w.temporary(multiple.room(size(s))+1), t, s)

	unused := int64(u.BitLen() - (p - h + 8))
	shift(e, e, int64(p-h)-unused)
	u.Mul(shift(u, u, -unused), big.NewInt(int64(k)))
	return s.Add(s.Lsh(s, uint(p-h)), Quo(t, e, u))
}

// roundedPower returns a temporary of w that is s**k/2^dropped, rounded down to at most
// p bits after each product, for k >= 2.
func roundedPower(w *workspace, s *big.Int, k, p int) (u *big.Int, dropped int64) {
	u, product := w.temporary(p/64+2).Set(s), w.temporary(2*(p/64+2))
	times := func(y *big.Int) {
		excess := max(Mul(product, u, y).BitLen()-p, 0)
		u.Rsh(product, uint(excess))
		dropped += int64(excess)
	}
	for i := bits.Len(uint(k)) - 2; i >= 0; i-- {
		dropped *= 2
		if times(u); k>>i&1 == 1 {
			times(s)
		}
	}
	return u, dropped
}

// shift sets z = x*2^n, rounded down, and returns z.
func shift(z, x *big.Int, n int64) *big.Int {
	if n < 0 {
		return z.Rsh(x, uint(-n))
	}
	return z.Lsh(x, uint(n))
}
