package bigint

import (
	"math/big"
	"unsafe"

	"github.com/ntt/ntt/internal/scratch"
)

// Tests replace these, to count loans.
var borrow, giveBack = scratch.Get, (*scratch.Buffer).Release

// A workspace lends temporaries. Fresh memory can cost as much as the arithmetic
// that fills it, so their storage is recycled: no result may point into it.
// Its owner defers release before the first loan.
type workspace struct {
	used  int
	loans [8]*scratch.Buffer
	ints  [8]big.Int
}

// limbs returns n limbs of any content.
func (w *workspace) limbs(n int) []uint64 {
	w.loans[w.used] = borrow(n)
	w.used++
	return w.loans[w.used-1].Words
}

// temporary returns a zero that can grow to n limbs in place.
func (w *workspace) temporary(n int) *big.Int {
	l := w.limbs(n + 1) // math/big wants a word for a carry
	return w.ints[w.used-1].SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(&l[0])), len(l)*wordsPerLimb)[:0])
}

// release ends the life of all temporaries.
func (w *workspace) release() {
	for _, loan := range w.loans[:w.used] {
		giveBack(loan)
	}
	*w = workspace{}
}
