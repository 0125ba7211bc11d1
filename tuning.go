package ntt

import "github.com/klauspost/cpuid/v2"

// blocking holds the sizes that fit work to the caches and cores, all but the
// last of them powers of two. They change speed and never a result, so tests
// shrink them to reach every level of blocking with small operands.
type blocking struct {
	// leafWords is the largest block that is transformed layer by layer.
	leafWords int
	// wholeWords is the largest transform of a product that is kept in one
	// piece. A larger one is a matrix.
	wholeWords int
	// rowWords is the preferred length of a matrix's rows, and stripWords the
	// size of a strip of its columns.
	rowWords, stripWords int
	// tableWords bounds each of the twiddle tables that products keep. It is
	// at least leafWords, and twice the rows of any matrix.
	tableWords int
	// batchWords is the most that the second operand may take for all primes
	// at once. Past it, it is transformed for a third of them at a time.
	batchWords int
	// workerVectors is the least share of a product, in vectors of residues,
	// that pays for a goroutine. TestCalibrate measures it.
	workerVectors int
}

var tuning = blockingFor(cpuid.CPU.Cache.L1D, cpuid.CPU.Cache.L2)

// blockingFor takes cache sizes in bytes, which are negative when unknown.
func blockingFor(level1, level2 int) blocking {
	words := func(bytes, least, most int) int { return 1 << log2(min(max(bytes, least), most)/8) }
	l1, l2 := words(level1, 32<<10, 64<<10), words(level2, 512<<10, 2<<20)
	return blocking{
		leafWords:     2 * l1,
		wholeWords:    4 * l2,
		rowWords:      l2 / 4,
		stripWords:    l2 / 8,
		tableWords:    1 << 14,
		batchWords:    1 << 22,
		workerVectors: 6000,
	}
}
