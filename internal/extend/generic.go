package extend

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
)

// Given the same numbers as integers, these are also the twins of the kernels on doubles.
var generic = &Kernels{RadixBits: 64, Step: 2, Cut: cutGeneric, Combine: combineGeneric}

func cutGeneric(z, x []uint64, p *piece) {
	x = x[:len(z)]
	for i := range z {
		z[i] = x[i] >> (p.shift % 64) & p.mask
	}
}

func combineGeneric(z, pieces, weights []uint64, stride int, start arith.Twiddle, c *arith.Constants) {
	for i := 0; i+1 < len(z); i += 2 {
		first, second := doubleWord{low: start[0]}, doubleWord{low: start[0]}
		for j, weight := range weights {
			pair := pieces[j*stride+i:][:2]
			first, second = first.plusProduct(pair[0], weight), second.plusProduct(pair[1], weight)
		}
		z[i], z[i+1] = first.overRadix(c), second.overRadix(c)
	}
}

type doubleWord struct{ high, low uint64 }

func (d doubleWord) plusProduct(x, y uint64) doubleWord {
	high, low := bits.Mul64(x, y)
	low, carry := bits.Add64(d.low, low, 0)
	high, _ = bits.Add64(d.high, high, carry)
	return doubleWord{high, low}
}

// overRadix is Montgomery's reduction, for d.high < p.
func (d doubleWord) overRadix(c *arith.Constants) uint64 {
	excess, _ := bits.Mul64(d.low*c.InverseP, c.P)
	return arith.SubMod(d.high, excess, c.P)
}
