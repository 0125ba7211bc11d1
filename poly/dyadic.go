package poly

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/ntt/ntt/bigint"
)

// dyadic is the XOR convolution. Its dense method is the Walsh-Hadamard transform
// over those bits of the positions that vary within a part.
type dyadic struct{}

func (dyadic) combine(i, j int32) int { return int(i ^ j) }

func (dyadic) slots(b block) int { return 1 << bits.OnesCount(uint(b.x.varying|b.y.varying)) }

func (d dyadic) positions(b block) iter.Seq[int] {
	return d.cube(b, b.x.first()^b.y.first())
}

// cube yields, in ascending order, the positions that differ from corner only in
// the bits that vary in b.
func (dyadic) cube(b block, corner int) iter.Seq[int] {
	return func(yield func(int) bool) {
		mask := b.x.varying | b.y.varying
		for subset := 0; yield(corner&^mask|subset) && subset != mask; {
			subset = (subset - mask) & mask
		}
	}
}

func (dyadic) denseCost(slots, _, xBits, yBits float64) float64 {
	const setUp, perSlot = 300, 50
	// A level is one and a half additions a slot, in each of three transforms.
	level := 1.5 * (3*addCost + 2*wordCost*(xBits+yBits)/wordBits)
	return setUp + slots*(perSlot+float64(logCeil(int(slots))+2)*level+mulCost(xBits, yBits))
}

func (d dyadic) addDense(z *accumulator, b block) {
	n := d.slots(b)
	levels := logCeil(n)
	transformed := func(p *part) []*big.Int {
		a, terms, i := newInts(n, p.longest+levels), p.terms, 0
		for at := range d.cube(b, p.first()) {
			if len(terms) > 0 && int(terms[0].at) == at {
				a[i].Set(p.value(terms[0]))
				terms = terms[1:]
			}
			i++
		}
		transform(a, bigLevel)
		return a
	}
	x := transformed(b.x)
	y := x
	if b.y != b.x {
		y = transformed(b.y)
	}
	product := newInts(n, int(b.width())+levels)
	for i, c := range product {
		bigint.Mul(c, x[i], y[i])
	}
	transform(product, bigLevel)
	for at := range d.positions(b) {
		z.adopt(at, product[0].Rsh(product[0], uint(levels)))
		product = product[1:]
	}
}
