package transform

import (
	"math/bits"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// Automorphism takes the values of a(X) to those of a(X^g), for an odd g and a plan
// without a shift. Addresses depend on g alone.
func (p *Plan) Automorphism(dst, src []uint64, g uint64) {
	if words.Same(dst, src) {
		buffer := scratch.Get(p.n)
		defer buffer.Release()
		defer words.Clear(buffer.Words) // they may be secret
		words.Copy(buffer.Words, src)
		src = buffer.Words
	}
	// Value rev(r) is at the r-th point, whose g-th power is point g*r + offset.
	factor, offset, shift := uint32(g), uint32(g>>1)*uint32(p.node), 32-words.Log2(p.n)
	source := func(j int) int {
		r := bits.Reverse32(uint32(j)) >> shift
		return int(bits.Reverse32((factor*r + offset) << shift))
	}
	// The lowest bits of an index are the highest of r, and carry into nothing. So a
	// block comes from one block, in an order that its first source determines.
	const block = 16
	if p.n < block {
		for j := range dst {
			dst[j] = src[source(j)]
		}
		return
	}
	var orders [block][block]uint8
	for first := range uint8(block) {
		for j := range uint8(block) {
			orders[first][j] = bits.Reverse8(bits.Reverse8(first) + uint8(g)*bits.Reverse8(j))
		}
	}
	for j := 0; j < p.n; j += block {
		first := source(j)
		to, from, order := (*[block]uint64)(dst[j:]), (*[block]uint64)(src[first&-block:]), &orders[first%block]
		for i := 0; i < block; i += 4 {
			to[i], to[i+1], to[i+2], to[i+3] = from[order[i]%block], from[order[i+1]%block], from[order[i+2]%block], from[order[i+3]%block]
		}
	}
}
