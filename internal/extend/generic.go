package extend

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
)

var generic = &Kernels{
	RadixBits: 64, Step: 2,
	Share: shareGeneric, Cut: cutGeneric, Combine: combineGeneric, CombineNarrow: combineGeneric,
}

func shareGeneric(y, fraction, whole, x []uint64, s *source, c *arith.Constants) {
	const half = 1 << 62
	fraction, whole, x, q := fraction[:len(y)], whole[:len(y)], x[:len(y)], c.P
	for i := range y {
		quotient, _ := bits.Mul64(x[i], s.scale[1])
		share := arith.Below(x[i]*s.scale[0]-quotient*q, q)
		part, _ := bits.Mul64(share, s.reciprocal[1])
		sum := fraction[i] + half + part + share*s.reciprocal[0]
		y[i], fraction[i], whole[i] = share, sum%(1<<63)-half, whole[i]+sum>>63
	}
}

func cutGeneric(low, high []uint64, s *source) {
	high = high[:len(low)]
	for i, x := range low {
		low[i], high[i] = x&s.digitMask, x>>(s.digitBits%64)
	}
}

func combineGeneric(z, digits, weights []uint64, stride int, c *arith.Constants) {
	for i := 0; i+1 < len(z); i += 2 {
		var first, second doubleWord
		for j, weight := range weights {
			pair := digits[j*stride+i:][:2]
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
