package product

import (
	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/words"
)

// A layout says how one product is transformed.
//
// A small transform is one array for each prime. A large one is a matrix of
// rows: the upper layers work down strips of its columns, and the lower ones
// along each row, so that it crosses the memory bus only between the two.
type layout struct {
	*primeSet
	crt.Packing
	size   int // of the transform: a power of two
	length int // how many of its values are computed
	// row is the length of a row, and strip the width of a strip. They are zero
	// for one array.
	row, strip int
	workers    int
}

const (
	// A matrix is truncated to whole rows, so it has many of them.
	minRows, maxRows = 32, 1024
)

// leastBlock returns the smallest block of a product. A transform has two at least.
func (e *primeSet) leastBlock() int { return max(e.kernels.Grain, crt.Unit) }

// newLayout returns the layout for a result of n coefficients.
func newLayout(e *primeSet, s crt.Packing, n, workers int) layout {
	l := layout{primeSet: e, Packing: s}
	grain := e.leastBlock()
	l.size = max(words.CeilPow2(n), 2*grain)
	l.workers = e.usefulWorkers(s, n, workers)
	if !e.fitsArrays(s, l.size, l.workers) {
		shares := words.CeilPow2(2 * l.workers)
		rows := min(max(l.size/e.rowWords, minRows, shares), maxRows)
		l.row = max(l.size/rows, grain)
		l.strip = max(min(e.stripWords/(l.size/l.row), l.row/shares, crt.MaxSegment), crt.Unit)
		grain = l.row
	} else {
		grain = max(grain, l.size/128)
	}
	l.length = max(words.RoundUp(n, grain), l.size/2+grain)
	return l
}

// usefulWorkers returns how many of the workers a result of n coefficients pays for.
func (e *primeSet) usefulWorkers(s crt.Packing, n, workers int) int {
	return max(min(workers, n/max(e.workerVectors*e.kernels.Lanes/s.Primes, 1)), 1)
}

// fitsArrays reports whether transforms of a size stay in one piece. Several
// workers then take whole primes, if that keeps them busy: they exchange far
// less data than in a matrix, which is worth some larger arrays.
func (e *primeSet) fitsArrays(s crt.Packing, size, workers int) bool {
	if workers == 1 {
		return size <= e.wholeWords
	}
	return size <= 2*e.wholeWords && 4*words.CeilDiv(s.Primes, workers)*workers <= 5*s.Primes
}

func (l *layout) isMatrix() bool { return l.row > 0 }

// rows returns how many rows of a matrix are computed.
func (l *layout) rows() int { return l.length / l.row }

// pitch returns the distance between rows. The gap keeps a strip's rows out of
// one another's cache sets.
func (l *layout) pitch() int { return l.row + crt.Unit }

// primeWords returns the room for the transform modulo one prime.
func (l *layout) primeWords() int {
	if l.isMatrix() {
		return l.rows() * l.pitch()
	}
	return l.size + crt.Unit
}

// stripSize returns the size of a strip with all the rows of the transform.
func (l *layout) stripSize() int { return l.size / l.row * l.strip }

// segment returns how many coefficients are recovered at a time.
func (l *layout) segment() int {
	if l.isMatrix() {
		return l.strip
	}
	return crt.MaxSegment
}

// reserveTwiddles grows the primes' tables to what the layout can use.
func (l *layout) reserveTwiddles() {
	for _, f := range l.transforms[:l.Primes] {
		f.Reserve(min(l.nodes(), l.tableWords/l.kernels.TwiddleWords))
	}
}

// nodes returns how many twiddles the transform has.
func (l *layout) nodes() int { return l.size / l.kernels.Degree / 2 }

// localWords returns the room for the twiddles that the tables lack.
func (l *layout) localWords() int {
	if l.nodes() <= l.tableWords/l.kernels.TwiddleWords {
		return 0
	}
	return l.transforms[0].LocalWords()
}

// stripPitch returns the distance between the primes' strips.
func (l *layout) stripPitch() int { return l.stripSize() + crt.Unit }

// valueWords returns the room for an operand's transforms modulo all the primes.
func (l *layout) valueWords() int { return l.Primes * l.primeWords() }
