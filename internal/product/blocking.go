package product

import (
	"github.com/ntt/ntt/internal/transform"
	"github.com/ntt/ntt/internal/words"
)

// Blocking holds the sizes that fit work to the caches and cores, all but the
// last of them powers of two. They change speed and never a result, so tests
// shrink them to reach every level of blocking with small operands.
type Blocking struct {
	// LeafWords is the largest block that is transformed layer by layer.
	LeafWords int
	// wholeWords is the largest transform of a product that is kept in one
	// piece. A larger one is a matrix.
	wholeWords int
	// rowWords is the preferred length of a matrix's rows, and stripWords the
	// size of a strip of its columns.
	rowWords, stripWords int
	// tableWords bounds each of the twiddle tables that products keep. It is
	// at least LeafWords, and twice the rows of any matrix.
	tableWords int
	// batchWords is the most that the second operand may take for all primes
	// at once. Past it, it is transformed for a third of them at a time.
	batchWords int
	// workerVectors is the least share of a product, in vectors of residues,
	// that pays for a goroutine. TestCalibrate measures it.
	workerVectors int
}

// BlockingFor takes cache sizes in bytes, which are negative when unknown.
func BlockingFor(level1, level2 int) Blocking {
	l2 := 1 << words.Log2(min(max(level2, 512<<10), 2<<20)/8)
	return Blocking{
		LeafWords:     transform.LeafWords(level1),
		wholeWords:    4 * l2,
		rowWords:      l2 / 8,
		stripWords:    min(l2/4, 1<<15),
		tableWords:    1 << 14,
		batchWords:    2 * l2,
		workerVectors: 6000,
	}
}
