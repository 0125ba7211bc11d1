package rns

import (
	"slices"

	"github.com/ntt/ntt/internal/extend"
)

// An Extender finds the residues of numbers modulo some primes from those modulo
// others. Create one with [NewExtender].
type Extender struct {
	from, to []uint64
	extender *extend.Extender
}

// NewExtender returns the Extender from one list of primes to another. from must
// have at least one prime, and none twice. to may have any, those of from included.
//
// The error wraps [ntt.ErrLength], [ntt.ErrModulus], [ntt.ErrNotPrime] or
// [ntt.ErrTooLarge].
func NewExtender(from, to []uint64) (*Extender, error) {
	if err := checkPrimes("from", from, to, from); err != nil {
		return nil, err
	}
	return &Extender{slices.Clone(from), slices.Clone(to), extend.New(activeSet, from, to)}, nil
}

// Extend reads a row of src for each prime of from, and writes a row of dst for each
// prime of to. No row of dst may overlap another row.
//
// With Q the product of the primes of from, a column of src stands for an x in
// [0, Q). Extend gives the residues of the representative nearest to zero: x if
// x < Q/2, and x - Q otherwise. That is exact, however near x is to Q/2.
func (e *Extender) Extend(dst, src [][]uint64) {
	const call = "rns: Extender.Extend"
	if e.extender == nil {
		panic(call + ": the Extender is not from NewExtender")
	}
	n := checkRows(call, dst, src, len(e.to), e.from, false)
	e.extender.Extend(rowsOf(dst), rowsOf(src), n)
}

func rowsOf(x [][]uint64) extend.Rows { return func(i int) []uint64 { return x[i] } }
