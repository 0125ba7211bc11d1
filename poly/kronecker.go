package poly

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/ntt/ntt/bigint"
)

// kronecker is the product of polynomials. Its dense method evaluates both at a
// power of two so large that the coefficients can be read off the product of the
// values: Kronecker substitution.
type kronecker struct{}

func (kronecker) combine(i, j int32) int { return int(i + j) }

// stride is the distance between slots: a polynomial in X^s needs every s-th only.
func (kronecker) stride(b block) int { return max(gcd(b.x.stride, b.y.stride), 1) }

func (k kronecker) slots(b block) int { return (b.x.span()+b.y.span())/k.stride(b) + 1 }

func (k kronecker) positions(b block) iter.Seq[int] {
	return func(yield func(int) bool) {
		first, stride := b.x.first()+b.y.first(), k.stride(b)
		for i := range k.slots(b) {
			if !yield(first + i*stride) {
				return
			}
		}
	}
}

func (kronecker) denseCost(slots, xSlots, xBits, yBits float64) float64 {
	const setUp, perSlot, perWord = 150, 15, 5 // to allocate, pack and unpack
	width := xBits + yBits + float64(logCeil(int(slots)))
	return setUp + slots*(perSlot+perWord*width/wordBits) + mulCost(xSlots*width, (slots-xSlots)*width)
}

func (k kronecker) addDense(z *accumulator, b block) {
	width, stride := int(b.width()), k.stride(b)
	x := pack(new(big.Int), b.x, stride, width)
	y := x
	if b.y != b.x {
		y = pack(new(big.Int), b.y, stride, width)
	}
	product := bigint.Mul(new(big.Int), x, y)
	u := unpacker{words: product.Bits(), width: uint(width)}
	n := (width + wordBits - 1) / wordBits
	var scratch []big.Word
	for at := range k.positions(b) {
		i, negate := z.place(at)
		negate = negate != (product.Sign() < 0)
		if z.sums[i] == nil {
			sum, storage := z.start(i, n+z.spare)
			u.next(sum, storage[:n], negate)
			continue
		}
		if scratch == nil {
			scratch = make([]big.Word, n)
		}
		u.next(&z.scratch, scratch, negate)
		z.add(i, &z.scratch)
	}
}

// pack sets z to the sum of the terms, each shifted by width bits for every stride
// that it lies past the first. No magnitude may have more than width bits.
func pack(z *big.Int, p *part, stride, width int) *big.Int {
	k, first := packer{width: width, slots: p.span()/stride + 1}, p.first()
	for _, t := range p.terms {
		i := int(t.at) - first
		if stride > 1 {
			i /= stride
		}
		k.put(i, p.value(t))
	}
	return k.sum(z)
}

// A packer adds up numbers of at most width bits, each in a slot of its own.
type packer struct {
	width, slots int
	sums         [2][]big.Word // of the positive and of the negative ones
}

func (p *packer) put(i int, c *big.Int) {
	sum := &p.sums[c.Sign()>>1&1]
	if *sum == nil {
		*sum = make([]big.Word, p.slots*p.width/wordBits+2)
	}
	start := uint(i * p.width)
	slot, shift := (*sum)[start/wordBits:], start%wordBits
	for j, w := range c.Bits() {
		slot[j] |= w << shift
		slot[j+1] |= w >> 1 >> (wordBits - 1 - shift)
	}
}

func (p *packer) sum(z *big.Int) *big.Int {
	if z.SetBits(p.sums[0]); p.sums[1] == nil {
		return z
	}
	return z.Sub(z, new(big.Int).SetBits(p.sums[1]))
}

// An unpacker undoes pack, for a positive sum of coefficients whose magnitudes are
// below 2^(width-1).
//
// A slot with its top bit set is negative, in two's complement, and has borrowed
// one from the slot above.
type unpacker struct {
	words    []big.Word
	width    uint
	start    uint // the next slot's first bit
	borrowed uint
}

// wordAt returns the word that starts at a bit.
func (u *unpacker) wordAt(bit uint) uint {
	var low, high uint
	if i := bit / wordBits; i+1 < uint(len(u.words)) {
		low, high = uint(u.words[i]), uint(u.words[i+1])
	} else if i < uint(len(u.words)) {
		low = uint(u.words[i])
	}
	return low>>(bit%wordBits) | high<<1<<(^bit%wordBits)
}

// all returns the next n coefficients, or their negations.
func (u *unpacker) all(n int, negate bool) []*big.Int {
	z, words := make([]*big.Int, n), (int(u.width)+wordBits-1)/wordBits
	for group := range slices.Chunk(z, groupLen(words)) {
		ints, storage := make([]big.Int, len(group)), make([]big.Word, len(group)*words)
		for i := range group {
			group[i] = &ints[i]
			u.next(&ints[i], storage[i*words:(i+1)*words:(i+1)*words], negate)
		}
	}
	return z
}

// next sets c to the next coefficient, or to its negation. c gets magnitude, which has
// just enough words for a slot, as its storage.
func (u *unpacker) next(c *big.Int, magnitude []big.Word, negate bool) {
	last, topBits := uint(len(magnitude)-1), (u.width-1)%wordBits
	top := u.wordAt(u.start + last*wordBits)
	negative := top >> topBits & 1
	// A positive magnitude is slot + borrowed, and a negative one ^slot + 1 - borrowed.
	carry := u.borrowed ^ negative
	for j := range last {
		var w uint
		w, carry = bits.Add(u.wordAt(u.start+j*wordBits)^-negative, 0, carry)
		magnitude[j] = big.Word(w)
	}
	magnitude[last] = big.Word(((top ^ -negative) + carry) & (1<<topBits - 1))
	if c.SetBits(magnitude); (negative == 1) != negate {
		c.Neg(c)
	}
	u.start, u.borrowed = u.start+u.width, negative
}
