package poly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/ntt/ntt/bigint"
)

const wordBits = bits.UintSize

// Short coefficients are allocated together, in chunks of about chunkWords, and
// long ones singly, so that one which outlives the others does not keep much
// memory alive.
const (
	chunkWords = 1 << 10
	shortWords = chunkWords / 8
	intWords   = 4 // in a big.Int itself
)

// A chunk is one allocation that is handed out in pieces.
type chunk[T any] struct {
	all  []T
	left int
}

func (c *chunk[T]) renew(n int) { c.all, c.left = make([]T, n), n }

func (c *chunk[T]) take(n int) []T {
	i := len(c.all) - c.left
	c.left -= n
	return c.all[i : i+n : i+n]
}

// An accumulator adds up a result. The first number for each coefficient is
// computed in storage that the coefficient then keeps, and later ones in scratch.
type accumulator struct {
	folding
	sums    []*big.Int // nil until they get a number
	unset   int        // how many are nil
	ints    chunk[big.Int]
	words   chunk[big.Word]
	scratch big.Int
	spare   int // words to leave for big.Int.Add, which asks for one more than it reads
}

func newAccumulator(f folding) *accumulator {
	return &accumulator{folding: f, sums: make([]*big.Int, f.size), unset: f.size, spare: 1}
}

// addProduct adds x*y at a position of the full product.
func (a *accumulator) addProduct(at int, x, y *big.Int) {
	i, negate := a.place(at)
	c := &a.scratch
	if a.sums[i] == nil {
		var storage []big.Word
		c, storage = a.start(i, len(x.Bits())+len(y.Bits())+a.spare)
		c.SetBits(storage[:0])
	}
	if bigint.Mul(c, x, y); negate {
		c.Neg(c)
	}
	if c == &a.scratch {
		a.add(i, c)
	}
}

// adopt adds c at a position where nothing wraps around, and may keep c.
func (a *accumulator) adopt(at int, c *big.Int) {
	if a.sums[at] == nil {
		a.sums[at] = c
		a.unset--
	} else {
		a.add(at, c)
	}
}

// add adds c to sum i, which is not nil.
func (a *accumulator) add(i int, c *big.Int) {
	sum := a.sums[i]
	if n := len(c.Bits()); n > shortWords && n > cap(sum.Bits()) {
		a.sums[i] = new(big.Int) // out of its chunk
	}
	a.sums[i].Add(sum, c)
}

// start sets sum i, which is nil, to zero. It returns it, and n words for it to use.
func (a *accumulator) start(i, n int) (sum *big.Int, storage []big.Word) {
	if n > shortWords {
		sum, storage = new(big.Int), make([]big.Word, n)
	} else {
		if a.ints.left == 0 {
			a.ints.renew(min(chunkWords/(n+intWords), a.unset))
		}
		if a.words.left < n {
			a.words.renew(min(n*a.ints.left, chunkWords))
		}
		sum, storage = &a.ints.take(1)[0], a.words.take(n)
	}
	a.sums[i] = sum
	a.unset--
	return sum, storage
}

// result returns the sums.
func (a *accumulator) result() []*big.Int {
	for i := 0; a.unset > 0; i++ {
		if a.sums[i] == nil {
			a.start(i, 0)
		}
	}
	return a.sums
}

// groupLen returns how many numbers of so many words are allocated together.
func groupLen(words int) int {
	if words > shortWords {
		return 1
	}
	return chunkWords / words
}

// newInts returns n zeros, each with room to compute with numbers of the given width.
func newInts(n, width int) []*big.Int {
	words := width/wordBits + 2
	z := make([]*big.Int, n)
	for group := range slices.Chunk(z, groupLen(words)) {
		ints, storage := make([]big.Int, len(group)), make([]big.Word, len(group)*words)
		for i := range group {
			group[i] = ints[i].SetBits(storage[i*words : i*words : (i+1)*words])
		}
	}
	return z
}
