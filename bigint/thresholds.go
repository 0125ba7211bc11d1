package bigint

import (
	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/product"
)

// thresholds holds the sizes, in limbs, from which an algorithm takes over from
// math/big's, or from a simpler one. They change speed and never a result.
type thresholds struct {
	mul         int // the shorter factor
	terms       int // the most terms of a factor that is taken term by term
	wrap        int // what a wrap-around product saves on the length of a full one
	newton      int // a reciprocal; at least 3
	divisor     int // a division needs this long a divisor,
	quotient    int // this long a quotient,
	div         int // and this geometric mean of the two
	sqrt        int // the operand
	rootDigit   int // the length of a digit that suits the kernels, in a middling root
	longRoot    int // a square root that goes by residuals; at least 4
	power       int // the result of Exp without a modulus
	exp         int // the modulus
	gcd         int // the shorter operand; at least 1
	plainGCD    int // a gcd takes half-gcds; at least 3
	extendedGCD int // so does one with cofactors
	halfGCD     int // a half-gcd recurses; at least 3
	sieve       int // the count of factors in a range
	text        int // the operand
	parseDigits int // the string, in bytes
	fork        int // a task whose halves run in parallel

	rows product.Method // of products by a matrix; tests force one
}

var threshold = thresholdsFor(ntt.Backend())

// thresholdsFor returns what TestCalibrate measured on AMD Zen 5, rounded up. NEON
// has not been measured, and gets the cautious values of plain Go. rootDigit and longRoot
// are from longer races. The terms are estimates, which TestRaceShapes checks; several others
// are raised to satisfy it.
func thresholdsFor(backend string) thresholds {
	switch backend {
	case "avx512ifma":
		return thresholds{
			mul: 5, terms: 4, wrap: 900, newton: 20, divisor: 24, quotient: 8, div: 56, sqrt: 2, rootDigit: 32, longRoot: 25000, power: 48, exp: 24,
			gcd: 6, plainGCD: 120, extendedGCD: 50, halfGCD: 48, sieve: 600, text: 64, parseDigits: 8, fork: 8000,
		}
	case "avx512", "avx2":
		return thresholds{
			mul: 6, terms: 16, wrap: 500, newton: 20, divisor: 20, quotient: 10, div: 64, sqrt: 2, rootDigit: 16, longRoot: 15000, power: 80, exp: 32,
			gcd: 6, plainGCD: 240, extendedGCD: 64, halfGCD: 56, sieve: 600, text: 72, parseDigits: 8, fork: 8000,
		}
	}
	return thresholds{
		mul: 400, terms: 100, wrap: 150, newton: 28, divisor: 200, quotient: 200, div: 1000, sqrt: 2, rootDigit: 16, longRoot: 600, power: 1100, exp: 400,
		gcd: 6, plainGCD: 900, extendedGCD: 100, halfGCD: 190, sieve: 600, text: 2500, parseDigits: 8, fork: 3000,
	}
}
