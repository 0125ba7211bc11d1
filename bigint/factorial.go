package bigint

// Factorials and their quotients.
//
// Legendre's formula gives the exponent of each prime. If P_i is the product of the
// primes whose exponent has bit i set, the result is (...(P_2)² * P_1)² * P_0. So most
// of the work is one chain of squarings, and the product trees are far shorter than the
// result. A range that lies far from zero is not worth a sieve, and takes a plain tree.

import (
	"math"
	"math/big"
	"math/bits"
)

// MulRange sets z to the product of the integers from a to b, both included, and
// returns z, like [big.Int.MulRange]. An empty range gives 1, and MulRange(z, 1, n) is
// the factorial of n.
//
// MulRange panics at once if the product is past the limit that [Exp] has.
func MulRange(z *big.Int, a, b int64) *big.Int {
	if a > b || a <= 0 && b >= 0 || b-a < 2 {
		return z.MulRange(a, b)
	}
	count, last := uint64(b-a)+1, uint64(b)
	if a < 0 {
		last = -uint64(a)
	}
	checkLength("MulRange", log2Falling(last, count))
	if count >= uint64(threshold.sieve) && last/rangeSpread < count {
		factorialQuotient(z, last, last-count, 0)
	} else {
		falling(z, last, count)
	}
	return negateIf(z, a < 0 && count%2 == 1)
}

// Binomial sets z to the binomial coefficient C(n, k) and returns z, like
// [big.Int.Binomial]. It panics at once if that is past the limit that [Exp] has.
func Binomial(z *big.Int, n, k int64) *big.Int {
	if k < 0 || k > n || min(k, n-k) < 3 {
		return z.Binomial(n, k)
	}
	last, count := uint64(n), uint64(min(k, n-k))
	checkLength("Binomial", log2Falling(last, count)-log2Falling(count, count))
	if count >= uint64(threshold.sieve) && last/min(2+count/256, binomialSpread) < count {
		return factorialQuotient(z, last, last-count, count)
	}
	var divisor big.Int
	return Quo(z, falling(z, last, count), MulRange(&divisor, 1, int64(count)))
}

// A sieve pays while the last factor is at most this many times the count of factors.
// Short binomials are quick to divide, and allow less.
const (
	rangeSpread    = 3
	binomialSpread = 128
)

// checkLength panics if a result is longer than the estimate's error can explain.
func checkLength(name string, log2 float64) {
	if log2 > maxPowerBits+64 {
		panic("bigint: " + name + ": the result is too large")
	}
}

// log2Falling returns log2(n!/(n-count)!) by Stirling's formula, to within a bit and a
// relative 2^-45, for count <= n.
func log2Falling(n, count uint64) float64 {
	c, rest := float64(count), float64(n-count)+0.5
	return c*math.Log2((c+rest)/math.E) + rest*math.Log1p(c/rest)/math.Ln2
}

// falling sets z = n!/(n-count)!, and returns z.
func falling(z *big.Int, n, count uint64) *big.Int {
	var p limbProduct
	var twos uint
	for ; count > 0; n, count = n-1, count-1 {
		zeros := uint(bits.TrailingZeros64(n))
		p.include(n >> zeros)
		twos += zeros
	}
	return z.Lsh(p.result(z), twos)
}

// factorialQuotient sets z = n!/(a!*b!), for n >= 2 and a + b <= n, and returns z.
func factorialQuotient(z *big.Int, n, a, b uint64) *big.Int {
	exponent := func(prime uint64) (e uint64) {
		for n, a, b := n, a, b; n >= prime; e += n - a - b {
			n, a, b = n/prime, a/prime, b/prime
		}
		return e
	}
	byBit := make([]limbProduct, bits.Len64(n))
	eachOddPrime(n, func(prime uint64) {
		for e := exponent(prime); e != 0; e &= e - 1 {
			byBit[bits.TrailingZeros64(e)].include(prime)
		}
	})
	var w workspace
	defer w.release()
	length := int((log2Falling(n, n-a)-log2Falling(b, b))/64) + 4
	odd, square := w.temporary(length).SetInt64(1), w.temporary(length)
	var primes big.Int
	for i := len(byBit) - 1; i >= 0; i-- {
		Mul(odd, Mul(square, odd, odd), byBit[i].result(&primes))
	}
	return z.Lsh(odd, uint(exponent(2)))
}

// eachOddPrime yields the odd primes up to n, in order, by the sieve of Eratosthenes.
func eachOddPrime(n uint64, yield func(prime uint64)) {
	// Bit i stands for 2i + 1.
	count := (n + 1) / 2
	composite := make([]uint64, count/64+1)
	composite[0] = 1
	composite[count/64] |= ^uint64(0) << (count % 64)
	for word := range composite {
		for left := ^composite[word]; left != 0; left &= (left - 1) &^ composite[word] {
			i := 64*uint64(word) + uint64(bits.TrailingZeros64(left))
			prime := 2*i + 1
			if prime <= math.MaxUint32 {
				for j := prime * prime / 2; j < count; j += prime {
					composite[j/64] |= 1 << (j % 64)
				}
			}
			yield(prime)
		}
	}
}

// A limbProduct multiplies up factors of one limb: into full limbs, those into leaves,
// and those along a tree. Its zero value is the empty product.
type limbProduct struct {
	limb   uint64 // 0 for none
	leaf   [productLeaf]uint64
	n      int // the length of the leaf; 0 for none
	leaves []*big.Int
}

func (p *limbProduct) include(factor uint64) {
	overflow, product := bits.Mul64(max(p.limb, 1), factor)
	if overflow != 0 {
		p.flush()
		product = factor
	}
	p.limb = product
}

// flush multiplies the leaf by the limb.
func (p *limbProduct) flush() {
	if p.n == productLeaf {
		p.leaves, p.n = append(p.leaves, copyLimbs(new(big.Int), p.leaf[:])), 0
	}
	top := max(p.limb, 1)
	if p.n > 0 {
		top = mulAddLimb(p.leaf[:p.n], top, 0)
	}
	if p.limb = 0; top != 0 {
		p.leaf[p.n] = top
		p.n++
	}
}

// result sets z to the product, and returns z. It ends the use of p.
func (p *limbProduct) result(z *big.Int) *big.Int {
	if p.flush(); p.leaves == nil {
		return copyLimbs(z, p.leaf[:p.n])
	}
	return Product(z, append(p.leaves, copyLimbs(new(big.Int), p.leaf[:p.n]))...)
}
