package bigfloat

import (
	"math"
	"math/big"
	"testing"
)

func checkText(t *testing.T, x *big.Float, precs ...int) {
	t.Helper()
	for _, prec := range precs {
		for _, format := range []byte("eEfgGbpx?") {
			if got, want := Text(x, format, prec), x.Text(format, prec); got != want {
				t.Fatalf("%s as %c with %d:\n got %s\nwant %s", state(x), format, prec, got, want)
			}
		}
	}
}

func TestText(t *testing.T) {
	rng := newRand()
	for _, x := range specials() {
		checkText(t, x, 0, 3)
	}
	for range rounds(10) {
		checkText(t, random(rng, 1+rng.IntN(4000), 4000), -1, rng.IntN(1500))
	}
	leaveNothing(t)
	for i := range rounds(1000) {
		n := 1 + rng.IntN([]int{8, 60, 200}[i%3])
		checkText(t, random(rng, n, []int{10, 30, 300, 2}[i%4]), -1, 0, rng.IntN(8), rng.IntN(n+2))
	}
}

// TestTextNearDecimals has ties, runs of nines, and bounds that are short decimals or
// straddle a power of ten.
func TestTextNearDecimals(t *testing.T) {
	leaveNothing(t)
	for i := range rounds(1200) {
		checkText(t, exactly(big.NewInt(int64(i/4+1)), []int{-4, 0, 1, 5}[i%4]), -1, 0, 1, 2, 3)
	}
	for _, s := range []string{"1e23", "1e-5", "0.0001", "999999.5", "1e6", "9.5", "0.05", "2.5e40", "1e-70"} {
		for prec := range uint(rounds(60)) {
			for _, mode := range []big.RoundingMode{big.ToZero, big.AwayFromZero} {
				x, _ := receiver(prec+1, mode).SetString(s)
				checkText(t, x, -1, int(prec%8))
			}
		}
	}
}

func TestTextOfExtremes(t *testing.T) {
	tiny := new(big.Float).SetMantExp(big.NewFloat(-0.5), big.MinExp)
	if got := Text(tiny, 'f', 3); got != "-0.000" {
		t.Errorf("got %s", got)
	}
	x := exactly(big.NewInt(3), -400)
	if got, want := Text(x, 'g', math.MaxInt), x.Text('g', 1000); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDecimalPlaces(t *testing.T) {
	for n := int64(-1 << 33); n < 1<<33; n += 1 + max(n, -n)/999 {
		if got := decimalPlaces(n); math.Abs(float64(got)-float64(n)*math.Log10(2)) >= 1 {
			t.Fatalf("%d bits make %d places", n, got)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte{0x86, 0xa0}, int16(-900), int16(4), uint8(0))
	f.Fuzz(func(t *testing.T, a []byte, e, prec int16, spare uint8) {
		leaveNothing(t)
		x := fromBytes(a, e)
		checkText(t, x.SetPrec(x.Prec()+uint(spare)), -1, int(prec%1024))
	})
}
