package bigint

// thresholds holds the sizes, in limbs, from which an algorithm takes over from
// math/big's, or from a simpler one.
type thresholds struct {
	mul         int // the shorter factor
	wrap        int // a wrap-around product in place of a full one
	newton      int // a reciprocal; at least 3
	divShort    int // the shorter of divisor and quotient, ...
	divLong     int // ... and the longer
	sqrt        int // the operand
	exp         int // the modulus
	inverse     int // the modulus
	text        int // the operand
	parseDigits int // the string, in bytes
	fork        int // a task whose halves run in parallel
}

var threshold = thresholds{mul: 8, wrap: 490, newton: 29, divShort: 40, divLong: 70, sqrt: 2, exp: 14, inverse: 640, text: 40, parseDigits: 8, fork: 10000}
