package ntt

// A layout says how one product is transformed.
//
// A small transform is one array for each prime. A large one is a matrix of
// rows: the upper layers work down strips of its columns, and the lower ones
// along each row, so that it crosses the memory bus only between the two.
type layout struct {
	*engine
	width  int // limbs to a coefficient
	primes int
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
	// minStrip is a multiple of every step and every grain/4.
	minStrip = 32
)

// leastBlock returns the smallest block of a product. A transform has two at least.
func (k *kernels) leastBlock() int { return max(k.grain, minStrip) }

// newLayout returns the layout for a result of n coefficients.
func newLayout(e *engine, s shape, n, workers int) layout {
	l := layout{engine: e, width: s.width, primes: s.primes}
	grain := e.leastBlock()
	l.size = max(ceilPow2(n), 2*grain)
	l.workers = e.usefulWorkers(s, n, workers)
	if !s.fitsArrays(l.size, l.workers) {
		shares := ceilPow2(2 * l.workers)
		rows := min(max(l.size/tuning.rowWords, minRows, shares), maxRows)
		l.row = max(l.size/rows, grain)
		l.strip = max(min(tuning.stripWords/(l.size/l.row), l.row/shares, maxSegment), minStrip)
		grain = l.row
	} else {
		grain = max(grain, l.size/128)
	}
	l.length = max(roundUp(n, grain), l.size/2+grain)
	return l
}

// usefulWorkers returns how many of the workers a result of n coefficients pays for.
func (e *engine) usefulWorkers(s shape, n, workers int) int {
	return max(min(workers, n/max(tuning.workerVectors*e.lanes/s.primes, 1)), 1)
}

// fitsArrays reports whether transforms of a size stay in one piece. Several
// workers then take whole primes, if that keeps them busy: they exchange far
// less data than in a matrix, which is worth some larger arrays.
func (s shape) fitsArrays(size, workers int) bool {
	if workers == 1 {
		return size <= tuning.wholeWords
	}
	return size <= 2*tuning.wholeWords && 4*ceilDiv(s.primes, workers)*workers <= 5*s.primes
}

func (l *layout) isMatrix() bool { return l.row > 0 }

// rows returns how many rows of a matrix are computed.
func (l *layout) rows() int { return l.length / l.row }

// pitch returns the distance between rows. The gap keeps a strip's rows out of
// one another's cache sets.
func (l *layout) pitch() int { return l.row + minStrip }

// fieldWords returns the room for the transform modulo one prime.
func (l *layout) fieldWords() int {
	if l.isMatrix() {
		return l.rows() * l.pitch()
	}
	return l.size + minStrip
}

// stripWords returns the size of a strip with all the rows of the transform.
func (l *layout) stripWords() int { return l.size / l.row * l.strip }

// segment returns how many coefficients are recovered at a time.
func (l *layout) segment() int {
	if l.isMatrix() {
		return l.strip
	}
	return maxSegment
}

// reserveTwiddles grows the primes' tables to what the layout can use.
func (l *layout) reserveTwiddles() {
	for _, f := range l.fields[:l.primes] {
		f.reserve(min(l.size/2, tuning.tableWords/l.twiddleWords))
	}
}

// coefficients returns how many coefficients an operand makes.
func (s shape) coefficients(limbs int) int { return (limbs + s.width - 1) >> (s.width - 1) }
