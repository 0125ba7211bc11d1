package ntt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ntt/ntt/internal/basis"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/vec"
	"github.com/ntt/ntt/internal/words"
)

// A Basis converts between integers and their residues modulo several primes,
// by the Chinese remainder theorem, a whole polynomial at a time. Residues are
// held in rows, one for each prime, as a [Plan] wants them: rows[i][j] is
// coefficient j modulo prime i.
//
// A Basis is safe for concurrent use. Its methods are not constant-time.
type Basis struct{ basis basis.Basis }

// NewBasis returns the basis of the given primes, in that order. They must be
// odd and distinct, and number from 1 to 1024. The error wraps [ErrModulus],
// [ErrNotPrime], [ErrLength] or [ErrTooLarge].
func NewBasis(primes []uint64) (*Basis, error) {
	switch {
	case len(primes) == 0:
		return nil, fmt.Errorf("%w: a basis needs at least one prime", ErrLength)
	case len(primes) > basis.MaxPrimes:
		return nil, fmt.Errorf("%w: a basis has at most %d primes, not %d", ErrTooLarge, basis.MaxPrimes, len(primes))
	}
	for i, p := range primes {
		switch err := checkModulus(p); {
		case err != nil:
			return nil, err
		case !modular.IsPrime(p):
			return nil, fmt.Errorf("%w: a basis cannot hold %d", ErrNotPrime, p)
		case slices.Contains(primes[:i], p):
			return nil, fmt.Errorf("%w: %d appears twice in the basis", ErrModulus, p)
		}
	}
	return &Basis{basis.New(vec.Tables(active.isa), primes)}, nil
}

// Product returns Q, the product of the primes.
func (b *Basis) Product() *big.Int { return b.basis.Product() }

// Split sets rows[i][j] to x[j] modulo prime i, in [0, p). A coefficient may
// have any size and sign, and nil counts as zero. Split panics unless there is
// one row for each prime, as long as x, and no two rows overlap.
func (b *Basis) Split(rows [][]uint64, x []*big.Int) {
	b.checkRows("Split", rows, len(x))
	for i, row := range rows {
		if slices.ContainsFunc(rows[:i], func(other []uint64) bool { return words.Overlap(row, other) }) {
			panic(fmt.Sprintf("ntt: Basis.Split: row %d overlaps another", i))
		}
	}
	b.basis.Split(rows, x)
}

// Reconstruct sets z[j] to the integer in [0, Q) that is congruent to
// rows[i][j] modulo each prime i. The residues need not be reduced. It reuses
// the integers in z and their storage, and allocates those that are nil. It
// panics unless there is one row for each prime, as long as z.
func (b *Basis) Reconstruct(z []*big.Int, rows [][]uint64) {
	b.checkRows("Reconstruct", rows, len(z))
	b.basis.Reconstruct(z, rows)
}

// ReconstructSigned is like [Basis.Reconstruct], but chooses the integers in
// (-Q/2, Q/2).
func (b *Basis) ReconstructSigned(z []*big.Int, rows [][]uint64) {
	b.checkRows("ReconstructSigned", rows, len(z))
	b.basis.ReconstructSigned(z, rows)
}

func (b *Basis) checkRows(name string, rows [][]uint64, n int) {
	if b.basis.Len() == 0 {
		panic("ntt: Basis." + name + ": the Basis is not from NewBasis")
	}
	if len(rows) != b.basis.Len() {
		panic(fmt.Sprintf("ntt: Basis.%s: %d rows for %d primes", name, len(rows), b.basis.Len()))
	}
	for i, row := range rows {
		if len(row) != n {
			panic(fmt.Sprintf("ntt: Basis.%s: row %d has length %d, want %d", name, i, len(row), n))
		}
	}
}
