package bigint

// Printing by a scaled remainder tree.
//
// A number v < P, where P is a power of the base, is held as the fraction
//
//	y = (v + θ)/P, 0 < θ < 1,
//
// to at least one limb more than P has. Its digits then come from products alone.
// With P = Q², and v = hi*Q + lo,
//
//	y*Q = hi + φ, where φ = (lo + θ)/Q.
//
// So φ is the fraction for the lower digits, with the same θ. It lies in the
// middle of the product, where a wrap-around product disturbs it by one carry at
// most. The fraction for the upper digits is y itself, cut short, with φ for its
// θ. A run of 0s or 9s brings φ close to 0 or 1, where rounding would change hi.
// So y gets a nudge, a power of two that moves θ by 1/8 to 1/4 towards 1/2.
//
// That leaves θ in [1/8, 7/8], but for rounding. Each level of the tree and each
// step in a leaf moves it by at most 1/B, so no digit ever needs correcting.
//
// At the top, x is cut into a few chunks by division by P, and the reciprocal
// that served for this turns each chunk into a fraction, to within 5/B in θ.

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/ntt/ntt"
)

// Text returns x in the given base, like [big.Int.Text]: with the digits 0 to 9,
// a to z and A to Z, and no prefix. It returns "<nil>" for a nil x, and otherwise
// panics unless the base is from 2 to [big.MaxBase].
func Text(x *big.Int, base int) string {
	if x == nil || smallText(x) || !validBase(base) || powerOfTwo(base) {
		return x.Text(base) // linear in a base that is a power of two
	}
	// There is room for a digit too many, whatever the rounding, and for a sign.
	out := make([]byte, int(float64(x.BitLen())/math.Log2(float64(base)))+3)
	newRadix(base).print(out[1:], magnitude(detach(x)))
	out[0] = '0'
	start := len(out) - len(bytes.TrimLeft(out, "0"))
	if x.Sign() < 0 {
		start--
		out[start] = '-'
	}
	return unsafe.String(&out[start], len(out)-start)
}

// smallText reports whether printing x is left to math/big. Its divisions keep the
// lead for longer on round numbers, such as powers of ten.
func smallText(x *big.Int) bool {
	n := size(x)
	return n < threshold.text || n < 4*threshold.text && x.TrailingZeroBits() > uint(x.BitLen()/8)
}

const (
	textChunks = 4  // the most chunks at the top
	textLeaf   = 32 // the wrap length, a power of two, that suffices to split a node into leaves
)

// A textLevel describes the nodes at one depth of the tree.
type textLevel struct {
	digits   int
	fraction int // length of y in limbs
	nudgeBit uint

	// The rest is for splitting a node, and not set for leaves.
	power   factor // Q, less its low zero limbs
	zeros   int
	scratch int // limbs that a node and those below it need
	fork    bool
}

// print fills out with the digits of x >= 0, padded with zeros.
func (r radix) print(out []byte, x *big.Int) {
	leaf, depth := r.treeShape(ceilDiv(len(out), r.groupLen))
	powers := r.powers(leaf, depth+1)
	chunks := ceilDiv(len(out), leaf*r.groupLen<<depth)
	levels := textLevels(powers, leaf*r.groupLen, chunks)
	root, p := &levels[0], powers[depth]

	var w workspace
	defer w.release()
	v := newDivisor(&w, p.significant, root.fraction-1, 2*chunks)
	t, y, spare := w.temporary(p.size()), w.limbs(root.fraction), w.limbs(root.scratch)
	for len(out) > 0 {
		chunk := x
		if len(out) > root.digits {
			q := new(big.Int)
			rest := v.divide(q, high(x, p.zeros), true)
			chunk, x = t.Add(shiftUp(t, rest, p.zeros), low(x, p.zeros)), q
		}
		clear(y[copy(y, limbs(high(v.reciprocal.mul(&v.product, chunk), p.size()))):])
		root.nudge(y, true)
		start := max(len(out)-root.digits, 0)
		r.split(out[start:], y, spare, levels)
		out = out[:start]
	}
}

// treeShape returns the groups in a leaf and the depth of the tree for each chunk
// of a number with the given count of groups.
func (r radix) treeShape(groups int) (leaf, depth int) {
	// A node's wrap-around product spans y less the zero limbs of Q. It is
	// cheapest just short of a power of two, guard limbs included.
	bitsPerGroup := 2*math.Log2(float64(r.groupBase)) - float64(bits.TrailingZeros64(r.groupBase))
	leaf = int(64 * (textLeaf - 1) / bitsPerGroup)
	for leaf<<depth*textChunks < groups {
		depth++
	}
	if depth == 0 {
		leaf = ceilDiv(groups, max(ceilDiv(groups, leaf), 2))
	}
	return leaf, depth
}

// textLevels returns the levels, root first, of trees for the given number of
// chunks. The nodes at height i hold numbers below powers[i].
func textLevels(powers []radixPower, leafDigits, chunks int) []textLevel {
	levels := make([]textLevel, len(powers))
	rootWorkers := maxWorkers(powers[len(powers)-1].size())
	for height, p := range powers {
		depth := len(powers) - 1 - height
		level := &levels[depth]
		level.digits, level.fraction = leafDigits<<height, p.size()+1
		if height > 0 {
			child, q := &levels[depth+1], powers[height-1]
			level.fraction, level.zeros = child.fraction+q.size(), q.zeros
			m := ntt.Multiplier{Workers: workersAt(depth, rootWorkers)}
			n := level.fraction - q.zeros
			if n < threshold.wrap {
				level.power = newFactor(m, limbs(q.significant), n, chunks<<depth)
			} else {
				level.power = newWrapFactor(m, limbs(q.significant), ntt.WrapLen(n), chunks<<depth)
			}
			level.scratch = level.power.productLen(n) + child.scratch
			level.fork = shouldFork(m.Workers, level.fraction)
		}
		level.nudgeBit = 64*uint(level.fraction-p.zeros) - uint(p.significant.BitLen()) - 2
	}
	return levels
}

// nudge raises or lowers the θ of y by 1/8 to 1/4.
func (l *textLevel) nudge(y []uint64, up bool) {
	y, bit := y[l.nudgeBit/64:], []uint64{1 << (l.nudgeBit % 64)}
	if up {
		addInto(y, bit)
	} else {
		subFrom(y, bit)
	}
}

// isZero reports whether y is below four nudges, and so below 1/P: all its digits
// are zeros. A run of them keeps θ low enough for that.
func (l *textLevel) isZero(y []uint64) bool {
	y = trim(y)
	return len(y) == 0 || 64*uint(len(y))-uint(bits.LeadingZeros64(y[len(y)-1])) <= l.nudgeBit+2
}

// split fills out with the digits of the fraction y, which it overwrites. Leading
// digits for which out has no room must be zeros.
func (r radix) split(out []byte, y, spare []uint64, levels []textLevel) {
	level, below := &levels[0], levels[1:]
	if level.isZero(y) {
		for i := range out {
			out[i] = '0'
		}
		return
	}
	if len(below) == 0 {
		r.printLeaf(out, y, level.digits)
		return
	}
	child := &below[0]
	n := len(y) - level.zeros // the limbs above go to the integer part alone
	product := level.power.mulLimbs(spare, y[:n])
	lower, upper, rest := product[n-child.fraction:n], y[len(y)-child.fraction:], spare[len(product):]
	mid := len(out) - child.digits
	if mid <= 0 {
		r.split(out, lower, rest, below)
		return
	}
	child.nudge(upper, lower[len(lower)-1] < 1<<63)
	if level.fork {
		var w workspace
		defer w.release()
		own := w.limbs(child.scratch)
		fork(func() { r.split(out[:mid], upper, own, below) },
			func() { r.split(out[mid:], lower, rest, below) })
	} else {
		r.split(out[:mid], upper, rest, below)
		r.split(out[mid:], lower, rest, below)
	}
}

// printLeaf is split for a leaf. Each product by groupBase lifts a group out of y,
// which then needs a limb less.
func (r radix) printLeaf(out []byte, y []uint64, digits int) {
	end := len(out) - digits
	for groups := digits / r.groupLen; groups > 0; groups-- {
		y = y[max(len(y)-groups-1, 0):]
		group := mulAddLimb(y, r.groupBase, 0)
		if end += r.groupLen; end > 0 {
			r.format(out[max(end-r.groupLen, 0):end], group)
		}
	}
}
