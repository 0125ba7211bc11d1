package bigint

import "github.com/ntt/ntt"

// thresholds holds the sizes, in limbs, from which an algorithm takes over from
// math/big's, or from a simpler one. They change speed and never a result.
type thresholds struct {
	mul         int // the shorter factor
	terms       int // the most terms of a factor that is taken term by term
	wrap        int // a wrap-around product in place of a full one
	newton      int // a reciprocal; at least 3
	divisor     int // a division needs this long a divisor,
	quotient    int // this long a quotient,
	div         int // and this geometric mean of the two
	sqrt        int // the operand
	power       int // the result of Exp without a modulus
	exp         int // the modulus
	inverse     int // the modulus
	text        int // the operand
	parseDigits int // the string, in bytes
	fork        int // a task whose halves run in parallel
}

var threshold = thresholdsFor(ntt.Backend())

// thresholdsFor returns what TestCalibrate measured on AMD Zen 5, rounded up. NEON
// has not been measured, and gets the cautious values of plain Go. The terms are
// estimates, which TestRaceShapes checks.
func thresholdsFor(backend string) thresholds {
	switch backend {
	case "avx512ifma":
		return thresholds{
			mul: 5, terms: 4, wrap: 490, newton: 26, divisor: 20, quotient: 16, div: 90, sqrt: 20,
			power: 80, exp: 24, inverse: 800, text: 60, parseDigits: 8, fork: 8000,
		}
	case "avx512", "avx2":
		return thresholds{
			mul: 10, terms: 16, wrap: 400, newton: 28, divisor: 32, quotient: 24, div: 280, sqrt: 20,
			power: 128, exp: 200, inverse: 800, text: 128, parseDigits: 8, fork: 8000,
		}
	}
	return thresholds{
		mul: 1600, terms: 100, wrap: 2500, newton: 45, divisor: 1300, quotient: 800, div: 3400, sqrt: 20,
		power: 4000, exp: 400, inverse: 800, text: 14000, parseDigits: 8, fork: 3000,
	}
}
