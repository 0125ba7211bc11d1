package pi

import (
	"math/big"
	"math/bits"
	"runtime"
	"unsafe"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bigint"
)

const (
	// wordsAreLimbs reports whether package ntt can work on a big.Int's storage.
	// If not, all products go through bigint, which cannot be given a share of the
	// workers, and so they run one at a time.
	wordsAreLimbs = bits.UintSize == 64

	// A product shorter than this, in limbs, starts no goroutine.
	minSharedLimbs = 2048
)

// allWorkers returns the goroutines that may be shared out among products.
func allWorkers() int {
	if !wordsAreLimbs {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

// mul sets z *= y, on at most the given share of allWorkers, and returns z.
func mul(z, y *big.Int, workers int) *big.Int {
	n := len(z.Bits()) + len(y.Bits())
	if n < minSharedLimbs || !wordsAreLimbs {
		return bigint.Mul(z, z, y)
	}
	limbs := func(words []big.Word) []uint64 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(words))), len(words))
	}
	negative := z.Sign() != y.Sign()
	product := make([]big.Word, n, n+1) // a spare word, so that a sum can follow in place
	ntt.Multiplier{Workers: workers}.Mul(limbs(product), limbs(z.Bits()), limbs(y.Bits()))
	if z.SetBits(product); negative {
		z.Neg(z)
	}
	return z
}
