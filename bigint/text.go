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
//
// The divisions wait for each other, so the workers form two crews. One starts on the
// trees while the other divides, and they share the halves of trees that are left.

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"strings"
	"unsafe"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/parallel"
	"github.com/ntt/ntt/internal/words"
)

// Text returns x in the given base, like [big.Int.Text]: with the digits 0 to 9,
// a to z and A to Z, and no prefix. It returns "<nil>" for a nil x, and otherwise
// panics unless the base is from 2 to [big.MaxBase].
func Text(x *big.Int, base int) string {
	if smallText(x, base) {
		return x.Text(base)
	}
	r, detached := newRadix(base), detach(x)
	if head, tail, places := r.cutRound(detached); places > 0 {
		last := Text(tail, base)
		return Text(head, base) + strings.Repeat("0", places-len(last)) + last
	}
	return r.text(detached)
}

// Append appends [Text](x, base) to buf and returns the extended buffer, like
// [big.Int.Append].
func Append(x *big.Int, buf []byte, base int) []byte {
	if smallText(x, base) {
		return x.Append(buf, base)
	}
	// The digits come with padding, for which buf may have no room.
	return append(buf, Text(x, base)...)
}

// smallText reports whether printing x is left to math/big, which is linear in a base
// that is a power of two.
func smallText(x *big.Int, base int) bool {
	return x == nil || size(x) < threshold.text || !validBase(base) || powerOfTwo(base)
}

// maxDigits has room for a digit too many, whatever the rounding.
func (r radix) maxDigits(x *big.Int) int {
	return int(float64(x.BitLen())/math.Log2(float64(r.base))) + 2
}

// cutRound writes |x| as |head|*base^places + tail, if nearly all those places are zeros
// and they are most of its digits. For such a round number one division is all the work.
// For any other, places is 0.
func (r radix) cutRound(x *big.Int) (head, tail *big.Int, places int) {
	places = r.maxDigits(x) / 8 * 7
	twos, tailLimbs := uint(bits.TrailingZeros64(r.base)), uint(size(x)/16+1)
	// A glance rules out most numbers.
	if places < 2*r.groupLen ||
		twos > 0 && high(x, int(tailLimbs)).TrailingZeroBits()+64*tailLimbs < twos*uint(places) ||
		twos == 0 && remLimb(limbs(x), r.groupBase) >= 1<<32 {
		return nil, nil, 0
	}
	tail = power(new(big.Int), big.NewInt(int64(r.base)), big.NewInt(int64(places)))
	if head, _ = QuoRem(new(big.Int), x, tail, tail); size(tail) > int(tailLimbs) {
		return nil, nil, 0
	}
	return head, tail.Abs(tail), places
}

// text is Text by the tree, for x != 0.
func (r radix) text(x *big.Int) string {
	out := make([]byte, 1+r.maxDigits(x))
	r.print(out[1:], magnitude(x))
	out[0] = '0'
	start := len(out) - len(bytes.TrimLeft(out, "0"))
	if x.Sign() < 0 {
		start--
		out[start] = '-'
	}
	return unsafe.String(&out[start], len(out)-start)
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
	// postponed, unless nil, takes the upper halves.
	postponed chan textNode
}

// A textNode is a fraction, and the place for its digits.
type textNode struct {
	out []byte
	y   []uint64
}

// print fills out with the digits of x >= 0, padded with zeros.
func (r radix) print(out []byte, x *big.Int) {
	leaf, depth := r.treeShape(words.CeilDiv(len(out), r.groupLen))
	powers := r.powers(leaf, depth+1)
	chunks := words.CeilDiv(len(out), leaf*r.groupLen<<depth)
	workers := maxWorkers(size(x))
	crew := workersAt(1, workers)
	levels := textLevels(powers, leaf*r.groupLen, chunks, crew)
	root := &levels[0]

	var w workspace
	defer w.release()
	if workers == 1 {
		y, spare := w.limbs(root.fraction), w.limbs(root.scratch)
		root.eachChunk(out, x, powers[depth], chunks, crew, y, func(n textNode) { r.split(n.out, n.y, spare, levels) })
		return
	}
	ys, roots := w.limbs(chunks*root.fraction), make(chan textNode, chunks)
	root.postponed = make(chan textNode, chunks)
	parallel.Fork(func() { r.splitAll(roots, levels) }, func() {
		func() {
			defer close(roots)
			root.eachChunk(out, x, powers[depth], chunks, crew, ys, func(n textNode) { roots <- n })
		}()
		r.splitAll(roots, levels)
	})
}

// eachChunk divides x by p, and yields its chunks as nodes of the root level l. The
// fractions lie in ys: one after another, or each over the last if it has room for one.
func (l *textLevel) eachChunk(out []byte, x *big.Int, p radixPower, chunks, workers int, ys []uint64, yield func(textNode)) {
	var w workspace
	defer w.release()
	v := newDivisor(&w, ntt.Multiplier{Workers: workers}, p.significant, l.fraction-1, 2*chunks)
	t := w.temporary(p.size())
	for at := 0; len(out) > 0; at = (at + l.fraction) % len(ys) {
		chunk := x
		if len(out) > l.digits {
			q := new(big.Int)
			rest := v.divide(q, high(x, p.zeros), true)
			chunk, x = t.Add(shiftUp(t, rest, p.zeros), low(x, p.zeros)), q
		}
		y, start := ys[at:][:l.fraction], max(len(out)-l.digits, 0)
		setPadded(y, limbs(high(v.reciprocal.mul(&v.product, chunk), p.size())))
		l.nudge(y, true)
		yield(textNode{out[start:], y})
		out = out[:start]
	}
}

// splitAll is one crew's work on the trees. A half that it postpones it will take up
// itself, unless the other crew has.
func (r radix) splitAll(roots <-chan textNode, levels []textLevel) {
	var w workspace
	defer w.release()
	spare := w.limbs(levels[0].scratch)
	for n := range roots {
		r.split(n.out, n.y, spare, levels)
	}
	for {
		select {
		case n := <-levels[0].postponed:
			r.split(n.out, n.y, spare, levels[1:])
		default:
			return
		}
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
		leaf = words.CeilDiv(groups, max(words.CeilDiv(groups, leaf), 2))
	}
	return leaf, depth
}

// textLevels returns the levels, root first, of trees for the given number of
// chunks. The nodes at height i hold numbers below powers[i]. The root, and each of its
// halves, has that many workers.
func textLevels(powers []radixPower, leafDigits, chunks, workers int) []textLevel {
	levels := make([]textLevel, len(powers))
	for height, p := range powers {
		depth := len(powers) - 1 - height
		level := &levels[depth]
		level.digits, level.fraction = leafDigits<<height, p.size()+1
		if height > 0 {
			child, q := &levels[depth+1], powers[height-1]
			level.fraction, level.zeros = child.fraction+q.size(), q.zeros
			m := ntt.Multiplier{Workers: workersAt(max(depth-1, 0), workers)}
			n := level.fraction - q.zeros
			if !wrapPays(ntt.WrapLen(n), n+size(q.significant)) {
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
	y, bit := y[l.nudgeBit/64:], uint64(1)<<(l.nudgeBit%64)
	if up {
		increment(y, bit)
	} else {
		decrement(y, bit)
	}
}

// isZero reports whether y is below four nudges, and so below 1/P: all its digits
// are zeros. A run of them keeps θ low enough for that.
func (l *textLevel) isZero(y []uint64) bool {
	y = words.Trim(y)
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
	switch {
	case level.postponed != nil:
		level.postponed <- textNode{out[:mid], upper}
		r.split(out[mid:], lower, rest, below)
	case level.fork:
		var w workspace
		defer w.release()
		own := w.limbs(child.scratch)
		parallel.Fork(func() { r.split(out[:mid], upper, own, below) },
			func() { r.split(out[mid:], lower, rest, below) })
	default:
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
