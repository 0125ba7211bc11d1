package bigint

import (
	"math/big"

	"github.com/ntt/ntt/internal/lehmer"
)

// Jacobi returns the Jacobi symbol (x/y), which is 1, -1 or 0, like [big.Jacobi]. It
// panics if y is even.
func Jacobi(x, y *big.Int) int {
	if x.Sign() == 0 || y.BitLen() <= 1 || y.Bit(0) == 0 {
		return big.Jacobi(x, y)
	}
	sign := 1
	if x.Sign() < 0 && (y.Bits()[0]&3 == 3) != (y.Sign() < 0) {
		sign = -1
	}
	var w workspace
	defer w.release()
	var p pair
	if size(y) <= 4 && x.Bits()[0] != 0 {
		p = newPair(&w, limbs(x), limbs(y))
	} else {
		n := max(size(x), size(y))
		a, b, factor := dropTwos(w.temporary(n).Abs(x), w.temporary(n).Abs(y), w.temporary(n), w.temporary(n+1))
		if sign *= factor; sign == 0 {
			return 0
		}
		p = newPair(&w, limbs(a), limbs(b))
	}
	e := euclid{symbol: lehmer.NewSymbol(p[0][0], p[1][0])}
	if e.run(&p, nil); p.len() > 1 || p[0][0] > 1 {
		return 0
	}
	return sign * e.symbol.Sign()
}

// dropTwos takes (a/b), for a > 0 and an odd b > 1, to factor*(c/d), where c > 0 and d
// is odd. Euclid's algorithm gains nothing from factors of two, so this divides them out
// of the first remainder, and of the next ones while they have many. It overwrites all
// its arguments.
func dropTwos(a, b, q, r *big.Int) (c, d *big.Int, factor int) {
	factor = 1
	for first := true; size(b) > 1; first = false {
		if QuoRem(q, a, b, r); r.Sign() == 0 {
			return a, b, 0
		}
		twos := r.TrailingZeroBits()
		if twos < 64 && !first {
			return r, b, factor
		}
		a, b = b, a.Rsh(r, twos)
		below, above := a.Bits()[0], b.Bits()[0]
		if (twos&1 == 1 && (below&7 == 3 || below&7 == 5)) != (below&above&3 == 3) {
			factor = -factor
		}
	}
	return a, b, factor
}
