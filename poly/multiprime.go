package poly

import (
	"fmt"
	"math/big"
	"math/bits"
	"sync"

	"github.com/ntt/ntt"
)

// The primes lie just below 2^primeBits, so k of them multiply to more than
// 2^(k*primeBits - 1). At this size they get MulPoly's fastest kernels.
const primeBits = 49

// primes cover a sum of maxLen products of int64s, and each allows a direct
// transform of any length.
var primes = sync.OnceValue(func() (moduli []*ntt.Modulus) {
	for _, p := range must(ntt.FindPrimes(primeBits, maxLen, primesFor(64+64+logCeil(maxLen)))) {
		moduli = append(moduli, must(ntt.NewModulus(p)))
	}
	return moduli
})

func must[T any](v T, err error) T {
	if err != nil {
		panic("poly: " + err.Error())
	}
	return v
}

// primesFor returns how many primes tell apart all integers whose magnitude is
// at most 2^bound.
func primesFor(bound int) int { return (bound+1)/primeBits + 1 }

// convolveExactly carries a convolution modulo primes over to the integers. No
// element of x or y may appear twice in one of its sums.
//
// Two primes determine any int64. Where the sums could be larger, a candidate is
// the true result exactly if it has the right residues modulo enough primes.
func convolveExactly(x, y []int64, convolve func(m *ntt.Modulus, x, y []uint64) []uint64) ([]int64, error) {
	bound := magnitudeBits(x) + magnitudeBits(y) + logCeil(min(len(x), len(y)))
	moduli := primes()[:primesFor(bound)]
	rows := make([][]uint64, len(moduli))
	for i, m := range moduli {
		rows[i] = convolve(m, toResidues(m, x), toResidues(m, y))
	}
	z := lift(moduli, rows)
	if bound < 64 {
		return z, nil
	}
	for i, m := range moduli {
		for j, r := range toResidues(m, z) {
			if r != rows[i][j] {
				return nil, fmt.Errorf("%w in coefficient %d", ErrOverflow, j)
			}
		}
	}
	return z, nil
}

// lift returns the integers of least magnitude that have the residues in the
// first one or two rows, wrapped to 64 bits.
func lift(moduli []*ntt.Modulus, rows [][]uint64) []int64 {
	p := moduli[0].Value()
	z := make([]int64, len(rows[0]))
	for j, r := range rows[0] {
		z[j] = centred(r, p)
	}
	if len(rows) == 1 {
		return z
	}
	// Add the multiples of p that make the second residues right.
	m := moduli[1]
	multiples := toResidues(m, z)
	m.Sub(multiples, rows[1], multiples)
	m.Scale(multiples, multiples, firstPrimeInverse())
	for j, r := range multiples {
		z[j] += centred(r, m.Value()) * int64(p)
	}
	return z
}

// firstPrimeInverse is the inverse of the first prime modulo the second.
var firstPrimeInverse = sync.OnceValue(func() uint64 {
	p, q := big.NewInt(int64(primes()[0].Value())), big.NewInt(int64(primes()[1].Value()))
	return p.ModInverse(p, q).Uint64()
})

// centred returns the residue r as an integer in (-p/2, p/2).
func centred(r, p uint64) int64 {
	_, upper := bits.Sub64(p/2, r, 0)
	return int64(r - p&-upper)
}

func toResidues(m *ntt.Modulus, x []int64) []uint64 {
	// As a uint64, a negative c is c + 2^64. Taking 2^64 mod q away mends that.
	excess := -m.Value() % m.Value()
	z := make([]uint64, len(x))
	for i, c := range x {
		z[i] = uint64(c) - excess&uint64(c>>63)
	}
	m.Reduce(z, z)
	return z
}

// magnitudeBits returns the bit length of the largest magnitude in x.
func magnitudeBits(x []int64) int {
	var all uint64
	for _, c := range x {
		all |= uint64(max(c, -c)) // right for the least int64 too
	}
	return bits.Len64(all)
}

// logCeil returns log2(n), rounded up, for n >= 1.
func logCeil(n int) int { return bits.Len(uint(n - 1)) }
