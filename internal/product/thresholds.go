package product

import (
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/words"
)

// thresholds say where one algorithm takes over from another.
type thresholds struct {
	// Transforms take over from schoolbook and Karatsuba's method at these: modulo
	// primes, and then the complex one.
	integers, polynomials, complexIntegers threshold
	// The complex one squares from complexSquares limbs, and wraps from complexWraps.
	complexSquares, complexWraps int
	// It multiplies matrices whose entries have complexRows limbs.
	complexRows int
}

// A threshold is the length of the shorter operand from which transforms win:
// if the other is as long, and if it is far longer. TestCalibrate measures both.
type threshold struct{ balanced, lopsided int }

// transformWins goes by the size of the schoolbook product between the two.
func (t threshold) transformWins(long, short int) bool {
	return short >= t.balanced || short >= t.lopsided && long >= 2*t.balanced*t.balanced/short
}

// thresholdsFor returns what TestCalibrate measured on AMD Zen 5. Those of NEON are
// estimates from a model; see docs/arm64.md.
func thresholdsFor(set isa.Set) thresholds {
	return [...]thresholds{
		isa.Generic:            {threshold{1300, 430}, threshold{160, 60}, threshold{340, 135}, 380, 96, 173},
		isa.AVX2:               {threshold{340, 100}, threshold{45, 17}, threshold{87, 42}, 120, 64, 52},
		isa.AVX512:             {threshold{250, 94}, threshold{45, 10}, threshold{118, 56}, 122, 448, 52},
		isa.AVX512IFMA:         {threshold{440, 180}, threshold{45, 10}, threshold{173, 94}, 236, 256, 118},
		isa.NEON:               {threshold{220, 130}, threshold{60, 30}, threshold{110, 60}, 150, 128, 66},
		isa.NEONSlowMultiplier: {threshold{110, 60}, threshold{30, 15}, threshold{60, 30}, 80, 64, 36},
	}[set]
}

// complexWins reports whether the complex transform beats Karatsuba's method, for len(x) >= len(y).
func (t *thresholds) complexWins(x, y []uint64) bool {
	if words.Same(x, y) {
		return len(x) >= t.complexSquares
	}
	return t.complexIntegers.transformWins(len(x), len(y))
}

// rowsWin goes by the size of the products, for results of n limbs.
func (t *thresholds) rowsWin(n, short int) bool {
	return short >= words.CeilDiv(2*t.complexRows*t.complexRows, n)
}
