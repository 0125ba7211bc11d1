package permute

import (
	"math/bits"
	"sync"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// reverse returns the n low bits of x in the opposite order.
func reverse(x uint64, n int) int { return int(bits.Reverse32(uint32(x)) >> (32 - n)) }

// Automorphism takes the values of a(X) to those of a(X^g), for an odd g. They are those of
// a cyclic transform if node is 0, and of a negacyclic one if it is 1. dst may be src.
// Addresses depend on g alone.
func (k *Kernels) Automorphism(dst, src []uint64, g uint64, node int) {
	if words.Same(dst, src) {
		buffer := scratch.Get(len(src))
		defer buffer.Release()
		defer words.Clear(buffer.Words) // they may be secret
		words.Copy(buffer.Words, src)
		src = buffer.Words
	}
	// Value reverse(r) is at the r-th point, whose g-th power is point g*r + offset.
	offset, n := g>>1*uint64(node), words.Log2(len(dst))
	if len(dst) < blockWords {
		for j := range dst {
			dst[j] = src[reverse(g*uint64(reverse(uint64(j), n))+offset, n)]
		}
		return
	}
	// The lowest bits of an index are the highest of r, and carry into nothing. So a block
	// comes from one block, and a line from one line, in an order that its first source
	// determines. Each byte of steps is what a line adds to the top 6 bits of r's image.
	const eachByte = 0x0101010101010101
	var steps uint64
	for line := range uint64(8) {
		steps = steps<<8 | g*uint64(reverse(line, 3))%blockWords
	}
	n -= 6
	orders := ordersFor(g)
	for i := range len(dst) / blockWords {
		image := g*uint64(reverse(uint64(i), n)) + offset
		sources := bits.Reverse64(image>>n%blockWords*eachByte+steps) >> 2
		k.run(dst[i*blockWords:], src[reverse(image, n)*blockWords:], orders, sources)
	}
}

func (k *Kernels) run(dst, src []uint64, orders *orderTable, sources uint64) {
	k.Permute((*block)(dst), (*block)(src), orders, sources)
}

// A line's orders depend on g modulo 8.
var (
	built       sync.Once
	orderTables [4]orderTable
)

func ordersFor(g uint64) *orderTable {
	built.Do(func() {
		for i := range orderTables {
			for first := range lineWords {
				for at := range 8 * lineWords {
					image := reverse(uint64(first), 3) + (2*i+1)*reverse(uint64(at/8), 3)
					orderTables[i][first][at] = uint8(8*reverse(uint64(image), 3) + at%8)
				}
			}
		}
	})
	return &orderTables[g%8/2]
}
