package poly

import (
	"fmt"
	"math/bits"

	"github.com/ntt/ntt/poly/internal/residue"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic("poly: " + err.Error())
	}
	return v
}

// convolveExactly carries a convolution modulo primes over to the integers. They
// have roots of unity of the given order, and of any power of two if it is 1. No
// element of x or y may appear twice in one of its sums.
//
// Two primes determine any int64. Where the sums could be larger, a candidate is
// the true result exactly if it has the right residues modulo enough primes.
func convolveExactly(x, y []int64, order uint64, convolve func(r residue.Ring, x, y []uint64) []uint64) ([]int64, error) {
	bound := magnitudeBits(x) + magnitudeBits(y) + logCeil(min(len(x), len(y)))
	moduli := spectrum.PrimesFor(bound+1, order)
	rows := make([][]uint64, len(moduli))
	for i, m := range moduli {
		rows[i] = convolve(m.Ring, toResidues(m.Ring, x), toResidues(m.Ring, y))
	}
	z := lift(moduli, rows)
	if bound < 64 {
		return z, nil
	}
	for i, m := range moduli {
		for j, r := range toResidues(m.Ring, z) {
			if r != rows[i][j] {
				return nil, fmt.Errorf("%w in coefficient %d", ErrOverflow, j)
			}
		}
	}
	return z, nil
}

// lift returns the integers of least magnitude that have the residues in the
// first one or two rows, wrapped to 64 bits.
func lift(moduli spectrum.Primes, rows [][]uint64) []int64 {
	p := moduli[0].Q
	z := make([]int64, len(rows[0]))
	for j, r := range rows[0] {
		z[j] = centred(r, p)
	}
	if len(rows) == 1 {
		return z
	}
	// Add the multiples of p that make the second residues right.
	m := moduli[1]
	multiples := toResidues(m.Ring, z)
	m.Sub(multiples, rows[1], multiples)
	m.Scale(multiples, multiples, m.Inverses[0])
	for j, r := range multiples {
		z[j] += centred(r, m.Q) * int64(p)
	}
	return z
}

// centred returns the residue r as an integer in (-p/2, p/2).
func centred(r, p uint64) int64 {
	_, upper := bits.Sub64(p/2, r, 0)
	return int64(r - p&-upper)
}

func toResidues(m residue.Ring, x []int64) []uint64 {
	// As a uint64, a negative c is c + 2^64. Taking 2^64 mod q away mends that.
	excess := -m.Q % m.Q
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
