package product

import "github.com/ntt/ntt/internal/isa"

// thresholds say where one algorithm takes over from another.
type thresholds struct {
	// Transforms modulo primes take over from schoolbook and Karatsuba's method at
	// these, and the complex one at the next, for full and for wrapped products.
	integers, polynomials         threshold
	complexIntegers, complexWraps threshold
	// maxComplexSliced is the longest short operand for which slices through the
	// complex transform beat the longer ones that primes allow.
	maxComplexSliced int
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
		isa.Generic:            {threshold{1240, 410}, threshold{160, 65}, threshold{320, 130}, threshold{128, 64}, 4096},
		isa.AVX2:               {threshold{185, 56}, threshold{45, 17}, threshold{48, 24}, threshold{64, 24}, 10000},
		isa.AVX512:             {threshold{100, 36}, threshold{44, 10}, threshold{48, 20}, threshold{64, 24}, 8192},
		isa.AVX512IFMA:         {threshold{440, 160}, threshold{44, 10}, threshold{180, 100}, threshold{256, 100}, 6000},
		isa.NEON:               {threshold{220, 130}, threshold{60, 30}, threshold{100, 50}, threshold{128, 50}, 8192},
		isa.NEONSlowMultiplier: {threshold{110, 60}, threshold{30, 15}, threshold{48, 24}, threshold{64, 24}, 8192},
	}[set]
}
