package bigint

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/product"
)

// withQuotients returns a pair of about n limbs that leads to (a, b), by quotients that
// come from next, last first.
func withQuotients(n int, a, b *big.Int, next func() *big.Int) [2]*big.Int {
	for size(a) < n {
		a, b = add(times(a, next()), b), a
	}
	return [2]*big.Int{a, b}
}

// euclidPairs returns pairs of about n limbs: in every shape, lopsided, with common
// factors, with all quotients 1, and with quotients too large for Lehmer's steps.
func euclidPairs(n int) (pairs [][2]*big.Int) {
	rng := newRand()
	bs := shapes(rng, n)
	for i, a := range shapes(rng, n) {
		pairs = append(pairs, [2]*big.Int{a, bs[(i+1)%len(bs)]})
	}
	x, common := random(rng, n), random(rng, n/2+1)
	return append(pairs,
		[2]*big.Int{x, x}, [2]*big.Int{x, add(x, one)}, [2]*big.Int{x, lsh(x, 1)}, [2]*big.Int{lsh(x, 1), add(x, lsh(x, 2))},
		[2]*big.Int{x, common}, [2]*big.Int{random(rng, n), random(rng, n)}, [2]*big.Int{x, add(x, lsh(common, 32*n))},
		[2]*big.Int{times(common, random(rng, n/2+1)), times(common, random(rng, n/2+1))},
		withQuotients(n, one, one, func() *big.Int { return one }),
		withQuotients(n+3, sub(lsh(one, 64), one), sub(lsh(one, 64), big.NewInt(2)), func() *big.Int { return random(rng, 1) }),
		withQuotients(n, one, one, func() *big.Int { return lsh(one, rng.IntN(70)) }),
		withQuotients(n, one, one, func() *big.Int {
			if rng.IntN(4*n) == 0 {
				return runs(rng, 1+rng.IntN(n/2+1))
			}
			return big.NewInt(1 + rng.Int64N(4))
		}))
}

func checkGCD(t *testing.T, a, b *big.Int) {
	t.Helper()
	var g, u, v big.Int
	g.GCD(&u, &v, a, b)
	u.Add(&u, new(big.Int)) // a zero may be negative
	z, x, y := big.NewInt(-5), big.NewInt(-5), big.NewInt(-5)
	expect(t, "GCD", GCD(z, nil, nil, a, b), &g, a, b)
	expect(t, "GCD with x", GCD(new(big.Int), x, nil, a, b), &g, a, b)
	expect(t, "x alone", x, &u, a, b)
	expect(t, "GCD with both", GCD(z, x, y, a, b), &g, a, b)
	expect(t, "x", x, &u, a, b)
	expect(t, "y", y, &v, a, b)
	GCD(z, nil, x, a, b)
	expect(t, "y alone", x, &v, a, b)
	if b.Sign() != 0 {
		var inverse *big.Int
		if g.Cmp(one) == 0 {
			inverse = u.Mod(&u, b)
		}
		expect(t, "ModInverse", ModInverse(z, a, b), inverse, a, b)
	}
}

func checkJacobi(t *testing.T, x, y *big.Int) {
	t.Helper()
	y = new(big.Int).SetBit(y, 0, 1)
	if got, want := Jacobi(x, y), big.Jacobi(x, y); got != want {
		t.Fatalf("Jacobi%v = %d, want %d", brief(x, y), got, want)
	}
}

func TestGCDOfSmallNumbers(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		for i := range int64(19 * 19) {
			a, b := big.NewInt(i/19-9), big.NewInt(i%19-9)
			checkGCD(t, a, b)
			checkGCD(t, lsh(a, 200), lsh(b, 200))
			checkJacobi(t, a, b)
		}
	})
}

func TestGCD(t *testing.T) {
	check := func(sizes ...int) {
		for _, n := range sizes {
			for i, p := range euclidPairs(n) {
				a, b := negateIf(clone(p[0]), i&1 == 1), negateIf(clone(p[1]), i&2 == 2)
				checkGCD(t, a, b)
				if n < 50 {
					checkGCD(t, b, a)
				}
				if n < 20 {
					checkJacobi(t, a, b)
					checkJacobi(t, b, a)
				}
			}
		}
	}
	check(append(unlessShort(threshold.extendedGCD, threshold.plainGCD), 1, 2)...)
	for _, n := range unlessShort(1200) {
		rng := newRand()
		checkGCD(t, random(rng, n), random(rng, n))
	}
	setThresholds(t, eager)
	check(append(unlessShort(1, 2, 4, 6, 9, 24, 70), 3, 14)...)
	for _, threshold.rows = range []product.Method{product.FFT, product.Prime50} {
		check(append(unlessShort(21), 5)...)
	}
}

// TestJacobiOfLongNumbers has a y of many factors, as math/big is slow on long ones.
func TestJacobiOfLongNumbers(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		for _, n := range append(unlessShort(tuned.plainGCD), 12) {
			factors, xs, wants := []*big.Int{}, []*big.Int{}, []int{}
			for range 6 {
				xs, wants = append(xs, random(rng, n)), append(wants, 1)
			}
			for len(factors) < n+2 {
				f, symbols := random(rng, 1), []int{}
				for _, x := range xs {
					symbols = append(symbols, big.Jacobi(x, f))
				}
				if !slices.Contains(symbols, 0) {
					factors = append(factors, f)
					for i, s := range symbols {
						wants[i] *= s
					}
				}
			}
			y := Product(new(big.Int), factors...)
			for i, x := range xs {
				if got := Jacobi(x, y); got != wants[i] {
					t.Fatalf("Jacobi%v = %d, want %d", brief(x, y), got, wants[i])
				}
			}
		}
	})
}

func TestHalfGCDBounds(t *testing.T) {
	setThresholds(t, eager)
	for _, n := range append(unlessShort(9, 10, 30, 70), 3, 4, 5, 6, 15) {
		for _, original := range euclidPairs(n) {
			a, b := original[0], original[1]
			var w workspace
			p := newPair(&w, limbs(a), limbs(b))
			length, s := p.len(), p.len()/2+1
			m := newMatrix(w.limbs(matrixLimbs(length / 2)))
			new(euclid).halfGCD(&m, p)
			m.reduce(&p)
			at := func(i, j int) *big.Int { return copyLimbs(new(big.Int), m.at(i, j)) }
			c, d := copyLimbs(new(big.Int), p[0]), copyLimbs(new(big.Int), p[1])
			expect(t, "the determinant", sub(times(at(0, 0), at(1, 1)), times(at(0, 1), at(1, 0))), one, a, b)
			for i, want := range original {
				expect(t, "M*(c, d)", add(times(at(i, 0), c), times(at(i, 1), d)), want, a, b)
			}
			if !m.isIdentity() && (m.n > length-s || p.shorter() <= s) {
				t.Fatalf("halfGCD%v went too far, to %v", brief(a, b), brief(c, d))
			}
			if slack := bits.Len(uint(length)); min(p.shorter(), size(sub(c, d))) > s+slack {
				t.Fatalf("halfGCD%v stopped at %v", brief(a, b), brief(c, d))
			}
			w.release()
		}
	}
}

// TestFinishRecordsBothColumns checks the column that GCD has no use for, too.
func TestFinishRecordsBothColumns(t *testing.T) {
	for _, original := range euclidPairs(3) {
		var w workspace
		p := newPair(&w, limbs(original[0]), limbs(original[1]))
		m := newMatrix(w.limbs(matrixLimbs(p.len())))
		new(euclid).finish(&m, &p)
		for i, want := range original {
			sum := add(copyLimbs(new(big.Int), m.at(i, 0)), copyLimbs(new(big.Int), m.at(i, 1)))
			expect(t, "M*(gcd, gcd)", times(sum, copyLimbs(new(big.Int), p[i])), want, original[:]...)
		}
		w.release()
	}
}

// TestGCDAllocatesOnlyItsHistory counts against the thousands of steps that it takes.
func TestGCDAllocatesOnlyItsHistory(t *testing.T) {
	if skipIfInstrumented(t); wordsPerLimb != 1 || testing.Short() {
		t.Skip("needs long operands, and limbs that are words")
	}
	rng := newRand()
	z, x, a, b := new(big.Int), new(big.Int), random(rng, 2000), random(rng, 2000)
	if n := testing.AllocsPerRun(3, func() { GCD(z, x, nil, a, b) }); n > 60 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzGCD(f *testing.F) {
	f.Add([]byte{0xff, 0xfe}, []byte{1, 0, 0, 3}, []byte{7}, uint16(2001), uint16(1500), false)
	f.Add([]byte("a long and irregular number"), []byte("and another like it, or so"), []byte("their factor"), uint16(64), uint16(77), true)
	f.Fuzz(func(t *testing.T, first, second, factor []byte, gap, otherGap uint16, negative bool) {
		a, b := stretch(first, gap%4096, negative), stretch(second, otherGap%4096, gap%3 == 0)
		eagerAndTuned(t, func(t *testing.T) {
			checkGCD(t, a, b)
			checkJacobi(t, a, b)
			common := stretch(factor, gap/64, false)
			checkGCD(t, times(a, common), times(b, common))
		})
	})
}
