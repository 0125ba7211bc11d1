package bigint

import (
	"math"
	"math/big"
	"strings"
	"testing"
)

func raise(x *big.Int, k int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(k)), nil) }

// checkRoot goes by the definition, for x >= 0.
func checkRoot(t *testing.T, x *big.Int, k int) {
	t.Helper()
	r := Root(big.NewInt(-7), x, k)
	if r.Sign() < 0 || raise(r, k).Cmp(x) > 0 || raise(add(r, one), k).Cmp(x) <= 0 {
		t.Fatalf("Root(%v, %d) = %v", brief(x), k, brief(r))
	}
	if k%2 == 1 {
		expect(t, "Root of the negative", Root(new(big.Int), neg(x), k), neg(r), x)
	}
}

func checkNearPower(t *testing.T, r *big.Int, k int) {
	t.Helper()
	x := raise(r, k)
	for _, x := range []*big.Int{x, add(x, one), magnitude(sub(x, one))} {
		checkRoot(t, x, k)
	}
}

func TestRoot(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		for _, k := range append(unlessShort(4, 7, 63, 64, 65), 1, 2, 3, 10, 301) {
			for small := range int64(5) {
				checkNearPower(t, big.NewInt(small), k)
			}
			for _, n := range append(unlessShort(3, 40, 400), 1, 2, 9) {
				for _, x := range shapes(rng, n) {
					checkRoot(t, x, k)
					if n*k < 400 {
						checkNearPower(t, x, k)
					}
				}
			}
		}
		expect(t, "Root", Root(new(big.Int), pow(-7, 999), math.MaxInt), neg(one))
	})
}

// checkScaledRoot holds the estimate of p bits to its bound, also after a step from the
// worst estimates that the bound allows.
func checkScaledRoot(t *testing.T, x *big.Int, k, p int) {
	t.Helper()
	length, margin := k*rootBits(x, k), big.NewInt(rootError)
	estimates := []*big.Int{scaledRoot(x, k, p)}
	if p > floatRootBits {
		floor := Root(new(big.Int), shift(new(big.Int), x, int64(k*coarseBits(k, p)-length)), k)
		estimates = append(estimates, refineRoot(sub(floor, one), x, k, p), refineRoot(add(floor, margin), x, k, p))
	}
	for _, s := range estimates {
		if scaled := lsh(x, k*p); lsh(raise(sub(s, margin), k), length).Cmp(scaled) >= 0 || lsh(raise(add(s, margin), k), length).Cmp(scaled) <= 0 {
			t.Fatalf("the root of degree %d of %v to %d bits is outside its bound", k, brief(x), p)
		}
	}
}

// TestScaledRootBound has roots at both ends of their range, and each k the largest of
// its length, where a step has the least to spare.
func TestScaledRootBound(t *testing.T) {
	setThresholds(t, eager)
	rng := newRand()
	for _, k := range append(unlessShort(7, 31), 3) {
		for p := floatRootBits; p < 130; p++ {
			least := lsh(one, 64*k)
			for _, x := range []*big.Int{least, sub(least, one), add(least, random(rng, k)), random(rng, k)} {
				checkScaledRoot(t, x, k, p)
			}
		}
	}
}

func TestRootRefusals(t *testing.T) {
	for _, c := range [][2]int{{8, 0}, {8, -3}, {-4, 2}, {-16, 4}} {
		z := big.NewInt(5)
		if got, _ := panicOf(func() { Root(z, big.NewInt(int64(c[0])), c[1]) }).(string); !strings.HasPrefix(got, "bigint: Root:") {
			t.Errorf("Root%v panics with %q", c, got)
		}
		expect(t, "z after a refusal", z, big.NewInt(5))
	}
}

func FuzzRoot(f *testing.F) {
	f.Add([]byte{0xff, 0xff}, uint16(501), uint8(2))
	f.Add([]byte{1, 0, 7}, uint16(64), uint8(16))
	f.Fuzz(func(t *testing.T, a []byte, gap uint16, degree uint8) {
		x, k := stretch(a, gap, false), int(degree)+1
		eagerAndTuned(t, func(t *testing.T) {
			checkRoot(t, x, k)
			checkNearPower(t, lowBits(new(big.Int), x, uint(20000/k)), k)
		})
	})
}
