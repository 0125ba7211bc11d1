package bigfloat

import (
	"math/big"
	"testing"
)

type binary func(z, x, y *big.Float) *big.Float

// checkBinary compares Mul and Quo with math/big's, into a new z and into each operand.
func checkBinary(t *testing.T, x, y *big.Float, prec uint, mode big.RoundingMode) {
	t.Helper()
	for name, pair := range map[string][2]binary{"Mul": {Mul, (*big.Float).Mul}, "Quo": {Quo, (*big.Float).Quo}} {
		for _, choice := range [][3]int{{0, 1, 2}, {1, 1, 2}, {2, 1, 2}, {0, 1, 1}, {1, 1, 1}} {
			var results [2]string
			for i, f := range pair {
				v := []*big.Float{receiver(prec, mode), new(big.Float).Copy(x).SetMode(mode), new(big.Float).Copy(y).SetMode(mode)}
				results[i] = outcome(v[choice[0]], func() *big.Float { return f(v[choice[0]], v[choice[1]], v[choice[2]]) })
				results[i] += state(v[1]) + state(v[2])
			}
			if results[0] != results[1] {
				t.Fatalf("%s of %s and %s as %v:\n got %s\nwant %s", name, state(x), state(y), choice, results[0], results[1])
			}
		}
	}
}

// checkSqrt goes by the definition, for x > 0. The root is compared with each number of
// two more bits than the precision: it is one of them, or rounds as the middle of two does.
func checkSqrt(t *testing.T, x *big.Float, prec uint, mode big.RoundingMode) {
	t.Helper()
	kept := prec
	if prec == 0 {
		kept = x.Prec()
	}
	scale := int(kept+x.Prec()) + 2 - x.MantExp(nil)/2
	square, _ := new(big.Float).SetMantExp(x, 2*scale).Int(nil)
	root := new(big.Int).Sqrt(square)
	inexact := new(big.Int).Mul(root, root).Cmp(square) != 0
	if root.Lsh(root, 1); inexact {
		root.SetBit(root, 0, 1)
	}
	want := state(receiver(kept, mode).Set(exactly(root, -scale-1)))
	if got := state(Sqrt(receiver(prec, mode), x)); got != want {
		t.Fatalf("Sqrt of %s:\n got %s\nwant %s", state(x), got, want)
	}
	if z := new(big.Float).Copy(x).SetMode(mode); kept == x.Prec() && state(Sqrt(z, z)) != want {
		t.Fatalf("Sqrt of %s in place:\n got %s\nwant %s", state(x), state(z), want)
	}
}

func TestArithmetic(t *testing.T) {
	rng := newRand()
	check := func(count, most int) {
		for i := range count {
			x, y := random(rng, 1+rng.IntN(most), 200), random(rng, 1+rng.IntN(most), 200)
			prec := uint(rng.IntN(most) * min(i%7, 1))
			y.SetPrec(y.Prec() + uint(i%5/4*most))
			checkBinary(t, x, y, prec, modes[i%6])
			checkSqrt(t, x.Abs(x), prec, modes[i%6])
		}
	}
	check(rounds(40), 5*int(shortBits))
	leaveNothing(t)
	check(rounds(400), 300)
}

// TestTies has results that are exact, half-way, or a hair to either side of those.
func TestTies(t *testing.T) {
	leaveNothing(t)
	rng := newRand()
	for range rounds(20) {
		n := 2 + rng.IntN(200)
		m, d := mantissa(rng, n), mantissa(rng, 1+rng.IntN(200))
		m.SetBit(m, 0, 1)
		near := func(x *big.Int, hair int64) *big.Float {
			return exactly(x.Add(x.Lsh(x, 1000), big.NewInt(hair)), -1000)
		}
		for i := range 3 * 2 * len(modes) {
			hair, prec, mode := int64(i%3-1), uint(n-i/3%2), modes[i/6]
			checkBinary(t, near(new(big.Int).Mul(m, d), hair), exactly(d, 0), prec, mode)
			checkBinary(t, near(new(big.Int).Neg(m), hair), big.NewFloat(4), prec, mode)
			checkSqrt(t, near(new(big.Int).Mul(m, m), hair), prec, mode)
		}
	}
}

func TestSpecialValues(t *testing.T) {
	for _, x := range specials() {
		for _, y := range specials() {
			checkBinary(t, x, y, 0, big.ToNegativeInf)
		}
		if z, want := new(big.Float), new(big.Float); !isRegular(x) || x.Sign() < 0 {
			if a, b := outcome(z, func() *big.Float { return Sqrt(z, x) }), outcome(want, func() *big.Float { return want.Sqrt(x) }); a != b {
				t.Errorf("Sqrt(%v) = %s, want %s", x, a, b)
			}
		}
	}
}

func TestExtremeExponents(t *testing.T) {
	leaveNothing(t)
	rng := newRand()
	ones := new(big.Float).SetMantExp(big.NewFloat(1-0x1p-53), 0) // rounds up, into the next exponent
	for _, e := range []int{big.MinExp, big.MinExp + 1, big.MaxExp - 1, big.MaxExp} {
		for i := range 5 * len(modes) {
			x := new(big.Float).SetMantExp(random(rng, 100, 0), e)
			y := new(big.Float).SetMantExp(random(rng, 100, 0), i%5-2)
			checkBinary(t, x, y, 70, modes[i/5])
			checkBinary(t, new(big.Float).SetMantExp(ones, e), big.NewFloat([]float64{1, -1, 2, 0.5, -2}[i%5]), 20, modes[i/5])

			var small big.Float
			small.SetMantExp(&small, x.Abs(x).MantExp(&small)&1)
			got, want := Sqrt(receiver(70, modes[i/5]), x), Sqrt(receiver(70, modes[i/5]), &small)
			if got.Cmp(want.SetMantExp(want, e>>1)) != 0 {
				t.Fatalf("Sqrt of %s = %s", state(x), state(got))
			}
		}
	}
}

func TestSqrtIsRightWhereMathBigIsNot(t *testing.T) {
	for _, mode := range modes {
		if z := Sqrt(receiver(53, mode), big.NewFloat(9)); z.Cmp(big.NewFloat(3)) != 0 || z.Mode() != mode || z.Acc() != big.Exact {
			t.Errorf("the root of 9 is %s", state(z))
		}
	}
}

// fromBytes makes a fuzzer's bytes into a regular number.
func fromBytes(data []byte, e int16) *big.Float {
	m := new(big.Int).SetBytes(append([]byte{1}, data[:min(len(data), 1000)]...))
	if e%3 == 0 {
		m.Neg(m)
	}
	return exactly(m, int(e/16))
}

func FuzzArithmetic(f *testing.F) {
	f.Add([]byte{0x80, 0, 0, 0, 0, 0, 0, 0, 0, 1}, []byte{0xff, 0xff}, int16(-900), int16(7), uint16(64), uint8(0))
	f.Fuzz(func(t *testing.T, a, b []byte, e, f int16, prec uint16, mode uint8) {
		leaveNothing(t)
		x := fromBytes(a, e)
		checkBinary(t, x, fromBytes(b, f), uint(prec%4096), modes[mode%6])
		checkSqrt(t, x.Abs(x), uint(prec%4096), modes[mode%6])
	})
}
