// Package basis converts between big integers and their residues modulo a user's
// primes. Package crt does that job for products, with kernels of its own.
package basis

import (
	"math/big"
	"math/bits"

	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/vec"
)

const (
	// MaxPrimes bounds a Basis's table, which is quadratic, to 8 MiB.
	MaxPrimes = 1024

	// blockLen is how many coefficients go through the vector kernels at a time.
	blockLen = 256

	wordsPerLimb = 64 / bits.UintSize
)

// A Basis is ntt.Basis without the checks.
type Basis struct {
	primes      []prime
	product     *big.Int // Q
	leastSigned *big.Int // -(Q-1)/2

	// cofactors[l] holds limb l of Q/p for each prime p, and then limb l of -Q in
	// two's complement. There are limbs enough for Q and a sign.
	cofactors [][]uint64
}

// A prime is a prime p of a Basis, with its constants.
type prime struct {
	*vec.Modulus
	inverse    uint64  // the Montgomery form of 1/(Q/p) mod p
	reciprocal float64 // 1/p
}

// New returns the basis of from 1 to MaxPrimes distinct odd primes.
func New(tables []*vec.Kernels, primes []uint64) Basis {
	b := Basis{primes: make([]prime, len(primes)), product: big.NewInt(1)}
	for i, p := range primes {
		m := vec.New(tables, p)
		b.primes[i].Modulus = &m
		b.product.Mul(b.product, new(big.Int).SetUint64(p))
	}
	b.buildTables()
	return b
}

// Len returns the number of primes.
func (b *Basis) Len() int { return len(b.primes) }

// Product returns Q, the product of the primes.
func (b *Basis) Product() *big.Int { return new(big.Int).Set(b.product) }

func (b *Basis) buildTables() {
	b.leastSigned = new(big.Int).Quo(b.product, big.NewInt(-2))
	limbs := b.product.BitLen()/64 + 1
	b.cofactors = make([][]uint64, limbs)
	appendCofactor := func(c *big.Int) {
		for l := range b.cofactors {
			b.cofactors[l] = append(b.cofactors[l], limbAt(c.Bits(), l))
		}
	}
	for i := range b.primes {
		prime := &b.primes[i]
		p := prime.P
		bigP := new(big.Int).SetUint64(p)
		cofactor := new(big.Int).Quo(b.product, bigP)
		appendCofactor(cofactor)
		prime.inverse = prime.ToForm(modular.Inverse(cofactor.Mod(cofactor, bigP).Uint64(), p))
		prime.reciprocal = 1 / float64(p)
	}
	wrap := new(big.Int).Lsh(big.NewInt(1), uint(64*limbs))
	appendCofactor(wrap.Sub(wrap, b.product))
}

// Split sets rows[i][j] to x[j] modulo prime i. A nil coefficient is zero.
func (b *Basis) Split(rows [][]uint64, x []*big.Int) {
	buffer := scratch.Get((len(b.cofactors) + 2) * blockLen)
	defer buffer.Release()
	var quo, rem big.Int
	for start := 0; start < len(x); start += blockLen {
		block := x[start:min(start+blockLen, len(x))]
		n, used := len(block), b.limbsUsed(block)
		signs, reduced, limbs := buffer.Words[:n], buffer.Words[n:2*n], buffer.Words[2*n:]

		// Write the coefficients in two's complement, one row for each limb.
		for j, c := range block {
			if c == nil {
				c = rem.SetUint64(0)
			} else if len(c.Bits()) > used*wordsPerLimb {
				_, c = quo.QuoRem(c, b.product, &rem)
			}
			words, sign := c.Bits(), uint64(c.Sign())>>63
			signs[j] = sign
			for l, carry := 0, sign; l < used; l++ {
				limbs[l*n+j], carry = bits.Add64(limbAt(words, l)^-sign, 0, carry)
			}
		}

		// Horner's rule, with the sign as a top limb of 0 or -1.
		for i, p := range b.primes {
			row := rows[i][start:][:n]
			p.Neg(row, signs)
			for l := used - 1; l >= 0; l-- {
				p.Scale(row, row, p.RSquared) // times 2^64
				p.Reduce(reduced, limbs[l*n:][:n])
				p.Add(row, row, reduced)
			}
		}
	}
}

// limbsUsed returns the length of the longest coefficient, or that of the
// cofactors if it is longer: such a coefficient is first reduced modulo Q.
func (b *Basis) limbsUsed(x []*big.Int) int {
	words := 0
	for _, c := range x {
		if c != nil {
			words = max(words, len(c.Bits()))
		}
	}
	return min((words+wordsPerLimb-1)/wordsPerLimb, len(b.cofactors))
}

// Reconstruct sets z[j] to the integer in [0, Q) that has the residues rows[i][j].
func (b *Basis) Reconstruct(z []*big.Int, rows [][]uint64) { b.reconstruct(z, rows, new(big.Int), 0) }

// ReconstructSigned is like Reconstruct, for the integers in (-Q/2, Q/2).
func (b *Basis) ReconstructSigned(z []*big.Int, rows [][]uint64) {
	b.reconstruct(z, rows, b.leastSigned, 0.5)
}

// quotientSlack exceeds the rounding error in reconstruct's sum of t/p: each of
// k terms below 1 is rounded four times, and each partial sum, below k+1, once.
// It allows for any rounding mode.
const quotientSlack = MaxPrimes * (MaxPrimes + 8) * 0x1p-52

// reconstruct chooses the Q integers from least upward, where least is -offset*Q
// rounded up.
//
// With the weights t = residue/(Q/p) mod p, the sum of t*(Q/p) has the right
// residues. It is Q times the sum of t/p, so floating point can tell how many
// times Q must be taken away. The slack makes that count right or one too many.
func (b *Basis) reconstruct(z []*big.Int, rows [][]uint64, least *big.Int, offset float64) {
	k, words := len(b.primes), len(b.cofactors)*wordsPerLimb
	buffer := scratch.Get((k + 2) * blockLen)
	defer buffer.Release()
	for start := 0; start < len(z); start += blockLen {
		block := z[start:min(start+blockLen, len(z))]
		reserveInts(block, words+1) // big.Int.Add may want one more
		scaled, weights := buffer.Words[:len(block)], buffer.Words[len(block):]

		var quotients [blockLen]float64
		for i, p := range b.primes {
			p.Reduce(scaled, rows[i][start:][:len(block)])
			p.Scale(scaled, scaled, p.inverse)
			for j, t := range scaled {
				weights[j*(k+1)+i] = t
				quotients[j] += float64(t) * p.reciprocal
			}
		}

		for j, c := range block {
			t := weights[j*(k+1):][:k+1]
			t[k] = uint64(int(quotients[j] + (offset + quotientSlack)))
			b.setWeightedSum(c, t)
			if c.Cmp(least) < 0 {
				c.Add(c, b.product)
			}
		}
	}
}

// setWeightedSum sets z, which has the room, to the sum of the cofactors times
// their weights. Its magnitude must be below Q.
func (b *Basis) setWeightedSum(z *big.Int, weights []uint64) {
	words := z.Bits()[:len(b.cofactors)*wordsPerLimb]
	var limb, mid, high uint64
	for l, cofactors := range b.cofactors {
		limb, mid, high = dotLimbs(mid, high, weights, cofactors)
		for w := range wordsPerLimb {
			words[l*wordsPerLimb+w] = big.Word(limb >> (w * bits.UintSize))
		}
	}
	sign := uint(limb >> 63)
	for w, carry := 0, sign; w < len(words); w++ {
		var magnitude uint
		magnitude, carry = bits.Add(uint(words[w])^-sign, 0, carry)
		words[w] = big.Word(magnitude)
	}
	if z.SetBits(words); sign == 1 {
		z.Neg(z)
	}
}

// dotLimbs returns the three limbs of lo + mid*2^64 + the sum of x[i]*y[i].
// Inlined, its sums would be spilled to the stack.
//
//go:noinline
func dotLimbs(lo, mid uint64, x, y []uint64) (_, _, high uint64) {
	y = y[:len(x)]
	for i := range x {
		h, l := bits.Mul64(x[i], y[i])
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		mid, carry = bits.Add64(mid, h, carry)
		high, _ = bits.Add64(high, 0, carry)
	}
	return lo, mid, high
}

// limbAt returns 64-bit limb l of a magnitude, which is zero past the end.
func limbAt(words []big.Word, l int) (limb uint64) {
	for w := range wordsPerLimb {
		if i := l*wordsPerLimb + w; i < len(words) {
			limb |= uint64(words[i]) << (w * bits.UintSize)
		}
	}
	return limb
}

// reserveInts makes every element of z an integer with room for the given
// number of words, in at most two allocations.
func reserveInts(z []*big.Int, words int) {
	var ints []big.Int
	var storage []big.Word
	for j := range z {
		if z[j] == nil {
			if ints == nil {
				ints = make([]big.Int, len(z))
			}
			z[j] = &ints[j]
		}
		if cap(z[j].Bits()) < words {
			if storage == nil {
				storage = make([]big.Word, len(z)*words)
			}
			z[j].SetBits(storage[j*words : j*words : (j+1)*words])
		}
	}
}
