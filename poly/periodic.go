package poly

import (
	"iter"
	"math/big"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/axes"
	"github.com/ntt/ntt/poly/internal/residue"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// periodic is the cyclic convolution of arrays of one shape. Its dense method transforms along
// the axes, modulo as many primes as the coefficients need.
//
// The way to the primes and back is quadratic in their number. So long coefficients are cut
// into pieces, which lie along one more axis, with room there for their full product.
type periodic struct {
	shape []int
	plan  *axes.Plan
}

// The most words in a coefficient that is not cut, and in a piece of one that is.
const uncutWords, pieceWords = 512 / wordBits, 256 / wordBits

// beatsPadding reports whether c is the better rule for l. Padding lets the planner do more
// for uneven operands, and so they keep it while it is modest.
func (c periodic) beatsPadding(l layout, x, y measure) bool {
	const modest = 8
	if !l.hasFull() {
		return true
	}
	slots, xBits, yBits := float64(l.size), float64(x.longest), float64(y.longest)
	return (x.even && y.even || l.size/modest > c.plan.Size) &&
		c.denseCost(0, 0, xBits, yBits) < kronecker{}.denseCost(slots, slots/2, xBits, yBits)
}

func (c periodic) combine(i, j int32) int {
	a, b, at, stride := int(i), int(j), 0, 1
	for axis := len(c.shape) - 1; axis >= 0; axis-- {
		n := c.shape[axis]
		at += (a%n + b%n) % n * stride
		a, b, stride = a/n, b/n, stride*n
	}
	return at
}

func (c periodic) slots(block) int { return c.plan.Size }

func (c periodic) positions(block) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; at < c.plan.Size && yield(at); at++ {
		}
	}
}

// A cutting says how coefficients are cut, and modulo how many primes they are multiplied.
type cutting struct {
	words, pieces int // in a piece, and along their axis
	width         int // of a sum of products of pieces
}

func (c periodic) cutting(xBits, yBits int) cutting {
	x, y := words.CeilDiv(xBits, wordBits), words.CeilDiv(yBits, wordBits)
	if x+y <= 2*uncutWords {
		return cutting{max(x, y), 1, int(slotWidth(xBits, yBits, c.plan.Size))}
	}
	pieces := words.CeilPow2(words.CeilDiv(x+y, pieceWords))
	size := words.CeilDiv(x+y, pieces)
	return cutting{size, pieces, int(slotWidth(size*wordBits, size*wordBits, c.plan.Size)) + logCeil(pieces)}
}

func (c periodic) denseCost(_, _, xBits, yBits float64) float64 {
	const setUp, perPiece, perPrime, perPair = 20000, 30, 3, 1 // the last, of a prime and a word
	k := c.cutting(int(xBits), int(yBits))
	primes, size := float64(spectrum.PrimeCount(k.width)), float64(c.plan.Size)
	each := c.plan.Cost/size + perPrime + 0.4*float64(logCeil(k.pieces)) + perPair*float64(k.width)/64
	return primes*setUp + size*float64(k.pieces)*(perPiece+primes*each)
}

func (c periodic) addDense(z *accumulator, b block) {
	k, plan := c.cutting(b.x.longest, b.y.longest), c.plan
	if k.pieces > 1 {
		plan = axes.NewPlan(append([]int{k.pieces}, c.shape...), spectrum.Cyclic)
	}
	primes := spectrum.FindPrimes(k.width, plan.Order)
	basis, n := must(ntt.NewBasis(primes)), plan.Size
	buffer := scratch.Get(2 * len(primes) * scratch.RoundUp(n))
	defer buffer.Release()
	arena := buffer.Words
	split := func(p *part) (rows [][]uint64) {
		for range primes {
			rows = append(rows, words.Take(&arena, scratch.RoundUp(n))[:n])
		}
		basis.Split(rows, k.cut(p, c.plan.Size))
		return rows
	}
	x := split(b.x)
	y := x
	if b.y != b.x {
		y = split(b.y)
	}
	for i, p := range primes {
		plan.Convolve(residue.New(p), x[i], y[i])
	}
	pieces := newInts(n, k.width+wordBits)
	basis.ReconstructSigned(pieces, x)
	for at := range c.plan.Size {
		z.adopt(at, k.join(pieces[at:], c.plan.Size, k.pieces))
	}
}

// cut returns an array of n coefficients for each piece. They share p's storage.
func (k cutting) cut(p *part, n int) []*big.Int {
	z := make([]*big.Int, k.pieces*n)
	for _, t := range p.terms {
		c := p.value(t)
		if len(c.Bits()) <= k.words {
			z[t.at] = c
			continue
		}
		pieces := make([]big.Int, words.CeilDiv(len(c.Bits()), k.words))
		for i := range pieces {
			magnitude := c.Bits()[i*k.words:]
			piece := pieces[i].SetBits(magnitude[:min(k.words, len(magnitude))])
			if z[i*n+int(t.at)] = piece; c.Sign() < 0 {
				piece.Neg(piece)
			}
		}
	}
	return z
}

// join returns the sum of count pieces that lie stride apart, each shifted to its place.
func (k cutting) join(pieces []*big.Int, stride, count int) *big.Int {
	if count == 1 {
		return pieces[0]
	}
	half := count / 2
	sum := new(big.Int).Lsh(k.join(pieces[half*stride:], stride, half), uint(half*k.words*wordBits))
	return sum.Add(sum, k.join(pieces, stride, half))
}
