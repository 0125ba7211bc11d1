package bigint

import (
	"math/big"
	"unsafe"

	"github.com/ntt/ntt/internal/scratch"
)

// A workspace lends temporaries. Fresh memory can cost as much as the arithmetic
// that fills it, so their storage is recycled: no result may point into it.
type workspace struct {
	used  int
	loans [5]*scratch.Buffer
	ints  [5]big.Int
}

// temporary returns a zero that can grow to n limbs in place.
func (w *workspace) temporary(n int) *big.Int {
	loan, z := scratch.Get(n+1), &w.ints[w.used] // math/big wants a word for a carry
	w.loans[w.used] = loan
	w.used++
	return z.SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(&loan.Words[0])), (n+1)*wordsPerLimb)[:0])
}

// release ends the life of all temporaries.
func (w *workspace) release() {
	for _, loan := range w.loans[:w.used] {
		loan.Release()
	}
	*w = workspace{}
}
