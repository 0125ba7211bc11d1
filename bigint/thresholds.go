package bigint

// thresholds holds the sizes, in limbs, from which this package's algorithms
// take over from math/big's.
type thresholds struct {
	mul int // the shorter factor
}

var threshold = thresholds{mul: 32}
