package bigfloat

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// maxBits is the most precision that is not left to math/big. A mantissa passes to and
// from a big.Int as a whole big.Float, so it must fit the exponent with its guard bits,
// and an int must count a few times as many.
const maxBits = min(big.MaxExp, math.MaxInt/8) - 256

// A workspace has the temporaries of one call. Fresh memory can cost as much as the
// arithmetic that fills it, so they are recycled: no result may point into them.
type workspace struct {
	x, y, result, spare big.Int
	float               big.Float
	pool                *sync.Pool
}

// Each power of two of size has a pool, so that small calls keep no huge workspace alive.
var pools [64]sync.Pool

// newWorkspace returns a workspace for numbers of about n bits.
func newWorkspace(n uint64) *workspace {
	pool := &pools[bits.Len64(n)]
	if w, ok := pool.Get().(*workspace); ok {
		return w
	}
	return &workspace{pool: pool}
}

func (w *workspace) release() { w.pool.Put(w) }

// precision returns the largest precision of the three.
func precision(z, x, y *big.Float) uint64 { return uint64(max(z.Prec(), x.Prec(), y.Prec())) }

// isRegular reports whether x is neither zero nor infinite.
func isRegular(x *big.Float) bool { return x.Sign() != 0 && !x.IsInf() }

// split sets m to the leading n bits of a regular |x|, as an integer, and returns the e
// for which that is |x|/2^e, rounded down.
func (w *workspace) split(m *big.Int, x *big.Float, n uint) (e int64) {
	e = int64(x.MantExp(&w.float)) - int64(n)
	w.float.SetMantExp(&w.float, int(n)).Int(m)
	m.Abs(m)
	return e
}

// wordBits returns the bits in the words that hold a regular x's mantissa, less those
// that end it with zeros. So many need no shift to become an integer.
func wordBits(x *big.Float) uint {
	return (x.MinPrec() + bits.UintSize - 1) / bits.UintSize * bits.UintSize
}

// round sets z to ±m*2^e, rounded to its precision, and returns z. If inexact is set,
// the value lies strictly between that and the next integer's, and m has two bits more
// than the precision. It overwrites m > 0.
func (w *workspace) round(z *big.Float, negative bool, m *big.Int, e int64, inexact bool) *big.Float {
	length := m.BitLen()
	if e += int64(length); e < big.MinExp || e > big.MaxExp {
		return outOfRange(z, negative, e)
	}
	// Beyond two more bits, it matters only whether any is set. Whole words are dropped,
	// so that the rest need no shift.
	kept := m.Bits()
	if extra := (length - int(z.Prec()) - 2) / bits.UintSize; extra > 0 {
		inexact = inexact || m.TrailingZeroBits() < uint(extra*bits.UintSize)
		kept, length = kept[extra:], length-extra*bits.UintSize
	}
	if inexact {
		kept[0] |= 1
	}
	var top big.Int
	if top.SetBits(kept); negative {
		top.Neg(&top)
	}
	t := w.float.SetPrec(0).SetInt(&top)
	t.SetMantExp(t, -length)
	return z.Set(t.SetMantExp(t, int(e)))
}

// outOfRange sets z to the zero or infinity that stands for a value with the exponent
// e, and returns z. Only an operation can set its accuracy.
func outOfRange(z *big.Float, negative bool, e int64) *big.Float {
	x := big.NewFloat(0.5)
	x.SetMantExp(x, int(min(max(e, big.MinExp), big.MaxExp)))
	y := new(big.Float).Set(x)
	if negative {
		y.Neg(y)
	}
	return z.Mul(x, y)
}
