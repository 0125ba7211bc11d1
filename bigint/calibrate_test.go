package bigint

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/testkit"
)

// TestCalibrate prints the thresholds for this machine and back end:
//
//	go test ./bigint -run Calibrate -calibrate -v
//
// At growing sizes n it times an operation with its threshold at n and out of
// reach. Each threshold that it finds is in force for the later ones. To measure
// only some, name them, as in -run Calibrate/wrap.
func TestCalibrate(t *testing.T) {
	testkit.NeedCalibrate(t)
	setThresholds(t, thresholdsFor(ntt.Backend()))
	rng, z, r := newRand(), new(big.Int), new(big.Int)
	divide := func(m, n int) func() {
		threshold.divisor, threshold.quotient, threshold.div = 1, 1, 1
		x, y := random(rng, m+n), random(rng, n)
		return func() { QuoRem(z, x, y, r) }
	}
	sqrt := func(n int) func() {
		x := random(rng, n)
		return func() { Sqrt(z, x) }
	}
	gcd := func(n int, x *big.Int) func() {
		a, b := random(rng, n), random(rng, n)
		return func() { GCD(z, x, nil, a, b) }
	}
	for _, c := range []struct {
		name      string
		threshold *int
		from, to  int
		operation func(n int) func()
	}{
		{"mul", &threshold.mul, 4, 20000, func(n int) func() {
			x, y := random(rng, n), random(rng, n)
			return func() { Mul(z, x, y) }
		}},
		{"wrap", &threshold.wrap, 32, 20000, func(n int) func() {
			x, y := random(rng, n+2), random(rng, ntt.WrapLen(2*n))
			product := times(x, y)
			return func() {
				f := newResidualFactor(ntt.Multiplier{}, y, size(y), size(x), 2)
				f.residual(z, product, x)
				f.residual(z, product, x)
			}
		}},
		{"newton", &threshold.newton, 8, 20000, func(n int) func() {
			d := random(rng, n+1)
			return func() { reciprocal(z, d, n) }
		}},
		{"divisor", &threshold.divisor, 4, 20000, func(n int) func() { return divide(8*n+500, n) }},
		{"quotient", &threshold.quotient, 2, 20000, func(n int) func() { return divide(n, 8*n+500) }},
		{"div", &threshold.div, 16, 20000, func(n int) func() { return divide(n, n) }},
		{"sqrt", &threshold.sqrt, 1, 1000, func(n int) func() { return sqrt(n) }},
		{"longRoot", &threshold.longRoot, 64, 50_000, func(n int) func() { return sqrt(2 * n) }},
		{"power", &threshold.power, 8, 20000, func(n int) func() {
			x, y := big.NewInt(3), big.NewInt(int64(40*n))
			return func() { Exp(z, x, y, nil) }
		}},
		{"exp", &threshold.exp, 8, 5000, func(n int) func() {
			threshold.div = math.MaxInt32
			x, y, m := random(rng, n), random(rng, 2), lsh(random(rng, n/2), 64*(n-n/2)) // even suits math/big
			return func() { Exp(z, x, y, m) }
		}},
		{"gcd", &threshold.gcd, 1, 100, func(n int) func() { return gcd(n, r) }},
		{"halfGCD", &threshold.halfGCD, 16, 5000, func(n int) func() {
			p, m := pair{limbs(random(rng, n)), limbs(random(rng, n))}, newMatrix(make([]uint64, matrixLimbs(n/2)))
			return func() { new(euclid).halfGCD(&m, p) }
		}},
		// A gcd takes two limbs off by single steps first.
		{"plainGCD", &threshold.plainGCD, 32, 1000, func(n int) func() { return gcd(n+2, nil) }},
		{"extendedGCD", &threshold.extendedGCD, 16, 1000, func(n int) func() { return gcd(n+2, r) }},
		{"sieve", &threshold.sieve, 16, 20000, func(n int) func() { return func() { MulRange(z, 1, int64(n)) } }},
		{"text", &threshold.text, 4, 20000, func(n int) func() {
			x := random(rng, n)
			return func() { Text(x, 10) }
		}},
		{"parseDigits", &threshold.parseDigits, 8, 20000, func(n int) func() {
			s := strings.Repeat("7", n)
			return func() { SetString(z, s, 10) }
		}},
		{"fork", &threshold.fork, 200, 50000, func(n int) func() {
			s := strings.Repeat("7", 19*n)
			return func() { SetString(z, s, 10) }
		}},
	} {
		t.Run(c.name, func(*testing.T) {
			before := threshold
			found := crossover(c.threshold, c.from, c.to, c.operation)
			threshold = before
			*c.threshold = found
		})
	}
	fmt.Printf("%s: %+v\n", ntt.Backend(), threshold)
}

// crossover returns the first of five sizes in a row at which the operation is
// faster with the threshold at that size than with it out of reach.
func crossover(threshold *int, from, to int, operation func(n int) func()) int {
	var wins []int
	for n := from; n < to && len(wins) < 5; n += n/10 + 1 {
		run := operation(n)
		var ratios [9]float64
		for i := range ratios {
			*threshold = n
			with := nanoseconds(run)
			*threshold = math.MaxInt32
			ratios[i] = with / nanoseconds(run)
		}
		slices.Sort(ratios[:])
		if wins = append(wins, n); ratios[len(ratios)/2] >= 1 {
			wins = nil
		}
	}
	return append(wins, to)[0]
}

// nanoseconds returns the mean time of a call to f over about a millisecond.
func nanoseconds(f func()) float64 {
	start := time.Now()
	for calls := 1; ; calls++ {
		for range calls {
			f()
		}
		if elapsed := time.Since(start); elapsed > time.Millisecond {
			return float64(elapsed) / float64(calls*(calls+1)/2)
		}
	}
}
