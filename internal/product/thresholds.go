package product

import "github.com/ntt/ntt/internal/isa"

// thresholds say where one algorithm takes over from another.
type thresholds struct{ integers, polynomials threshold }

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
		isa.Generic:            {threshold{1240, 410}, threshold{160, 65}},
		isa.AVX2:               {threshold{185, 56}, threshold{45, 17}},
		isa.AVX512:             {threshold{100, 36}, threshold{44, 10}},
		isa.AVX512IFMA:         {threshold{440, 160}, threshold{44, 10}},
		isa.NEON:               {threshold{220, 130}, threshold{60, 30}},
		isa.NEONSlowMultiplier: {threshold{110, 60}, threshold{30, 15}},
	}[set]
}
