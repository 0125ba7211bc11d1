package classic

import (
	"encoding/binary"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt"
)

var multipliers = map[string]func(z, x, y []uint64) error{
	"Schoolbook":        MulSchoolbook,
	"Karatsuba":         MulKaratsuba,
	"Toom3":             MulToom3,
	"FFT":               MulFFT,
	"SchonhageStrassen": MulSchonhageStrassen,
}

func toBig(x []uint64) *big.Int {
	var data []byte
	for _, limb := range slices.Backward(x) {
		data = binary.BigEndian.AppendUint64(data, limb)
	}
	return new(big.Int).SetBytes(data)
}

func ones(n int) []uint64 { return slices.Repeat([]uint64{math.MaxUint64}, n) }

// operands returns numbers of n limbs that stress carries in different ways.
func operands(rng *rand.Rand, n int) [][]uint64 {
	random, runs, topBit := make([]uint64, n), make([]uint64, n), make([]uint64, n)
	for i := range n {
		random[i], runs[i] = rng.Uint64(), -rng.Uint64N(2)
	}
	if n > 0 {
		topBit[n-1] = 1 << 63
	}
	return [][]uint64{random, runs, topBit, ones(n)}
}

// checkProducts compares every multiplier with ntt.Mul and with math/big.
func checkProducts(t *testing.T, x, y []uint64) {
	t.Helper()
	want := make([]uint64, len(x)+len(y))
	ntt.Mul(want, x, y)
	if toBig(want).Cmp(new(big.Int).Mul(toBig(x), toBig(y))) != 0 {
		t.Fatalf("ntt.Mul and math/big disagree at %d x %d limbs", len(x), len(y))
	}
	for name, mul := range multipliers {
		z := ones(len(want))
		if err := mul(z, x, y); err != nil || !slices.Equal(z, want) {
			t.Fatalf("%s is wrong at %d x %d limbs (error: %v)", name, len(x), len(y), err)
		}
	}
}

func TestProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	sizes := []int{0, 1, 2, 3, karatsubaLimbs - 1, karatsubaLimbs, fermatBits/128 - 1, fermatBits / 128, toomLimbs}
	if !testing.Short() {
		sizes = append(sizes, toomLimbs-1, toomLimbs+1, 2*toomLimbs, 2*toomLimbs+1, 10*toomLimbs)
	}
	for _, m := range sizes {
		for _, n := range sizes {
			ys := operands(rng, n)
			for i, x := range operands(rng, m) {
				checkProducts(t, x, ys[i])
			}
		}
	}
}

func TestProductOverwritesOperands(t *testing.T) {
	for name, mul := range multipliers {
		z := operands(rand.New(rand.NewPCG(3, 4)), 700)[0]
		want := new(big.Int).Mul(toBig(z[:350]), toBig(z[350:]))
		if err := mul(z, z[:350], z[350:]); err != nil || toBig(z).Cmp(want) != 0 {
			t.Errorf("%s is wrong in place (error: %v)", name, err)
		}
	}
}

func TestWrongLength(t *testing.T) {
	for name, mul := range multipliers {
		for _, n := range []int{0, 3, 5} {
			z := ones(n)
			if err := mul(z, ones(2), ones(2)); !errors.Is(err, ErrLength) || !slices.Equal(z, ones(n)) {
				t.Errorf("%s with len(z) = %d: z = %x, error %v", name, n, z, err)
			}
		}
	}
}

// FuzzProducts repeats the data up to the given lengths, so that short inputs
// reach the recursions.
func FuzzProducts(f *testing.F) {
	f.Add([]byte{}, uint16(0), uint16(5))
	f.Add([]byte{0xff}, uint16(toomLimbs), uint16(toomLimbs))
	f.Add([]byte("\x00\x00\x00\x00\x00\x00\x00\x00\x00\x80\xff"), uint16(1000), uint16(333))
	f.Fuzz(func(t *testing.T, data []byte, m, n uint16) {
		m, n = m%1200, n%1200
		limbs := make([]uint64, m+n)
		for i := 0; i < 8*len(limbs) && len(data) > 0; i++ {
			limbs[i/8] |= uint64(data[i%len(data)]) << (i % 8 * 8)
		}
		checkProducts(t, limbs[:m], limbs[m:])
	})
}
