package lehmer

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/words"
)

func number(limbs ...uint64) *big.Int {
	bytes := make([]byte, 0, 8*len(limbs))
	for _, limb := range slices.Backward(limbs) {
		bytes = binary.BigEndian.AppendUint64(bytes, limb)
	}
	return new(big.Int).SetBytes(bytes)
}

// combination returns u*x + sign*v*y.
func combination(u uint64, x []uint64, sign int64, v uint64, y []uint64) *big.Int {
	first, second := number(x...), number(y...)
	second.Mul(second.Mul(second, number(v)), big.NewInt(sign))
	return first.Add(first.Mul(first, number(u)), second)
}

// edgy returns n limbs, many of them all zeros or all ones.
func edgy(rng *rand.Rand, n int) []uint64 {
	x := make([]uint64, n)
	for i := range x {
		x[i] = []uint64{0, ^uint64(0), ^uint64(0), rng.Uint64()}[rng.IntN(4)]
	}
	return x
}

func TestMixer(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const most = ^uint64(0)
	for _, set := range isa.Available() {
		for i, n := range []int{1, 1, 2, 2, 3, 4, 7, 8, 33, 100, 2*words.PerCall + 3} {
			r := rng.Uint64() | 1
			for _, m := range []Matrix{{{r, most - r}, {most - r, r}}, {{1, most}, {most - 1, 0}}, {{most, 0}, {0, most}}} {
				x, y := edgy(rng, n), edgy(rng, n)
				u, v := guard.Copy(t, guard.Sides[i%2], x), guard.Copy(t, guard.Sides[i%2], y)
				uTop, vTop := For(set).Extend(u, v, &m)
				if number(append(u, uTop)...).Cmp(combination(m[0][0], x, 1, m[1][0], y)) != 0 ||
					number(append(v, vTop)...).Cmp(combination(m[0][1], x, 1, m[1][1], y)) != 0 {
					t.Fatalf("%v: Extend of %d limbs by %x is wrong", set, n, m)
				}
				copy(u, x)
				copy(v, y)
				For(set).Reduce(u, v, &m)
				for j, want := range []*big.Int{combination(m[1][1], x, -1, m[0][1], y), combination(m[0][0], y, -1, m[1][0], x)} {
					if want.Sub(want, number([][]uint64{u, v}[j]...)).Sign() != 0 && want.TrailingZeroBits() < uint(64*n) {
						t.Fatalf("%v: Reduce of %d limbs by %x is wrong", set, n, m)
					}
				}
			}
		}
	}
}

// checkSteps holds Steps to its contract, and returns the bits that it removes.
func checkSteps(t *testing.T, a, b []uint64) int {
	t.Helper()
	m := Steps(a, b, new(Symbol))
	if combination(m[0][0], m[1][1:], -1, m[0][1], m[1][:1]).Cmp(number(1)) != 0 {
		t.Fatalf("Steps(%x, %x) = %x, whose determinant is not 1", a, b, m)
	}
	floor := new(big.Int).Lsh(number(1), uint(64*(len(a)-2)))
	for i, reduced := range []*big.Int{combination(m[1][1], a, -1, m[0][1], b), combination(m[0][0], b, -1, m[1][0], a)} {
		if sum, carry := bits.Add64(m[i][0], m[i][1], 0); m != Identity && reduced.Cmp(floor) <= 0 || carry|sum>>63 != 0 {
			t.Fatalf("Steps(%x, %x) = %x goes too far", a, b, m)
		}
	}
	return bits.Len64(max(m[0][0], m[0][1], m[1][0], m[1][1]))
}

func TestSteps(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	count, removed := 5000, 0
	if testing.Short() {
		count = 300
	}
	for i := range count {
		// A top limb of 1 leaves the least room above the floor, and low limbs of zeros
		// against ones do the most harm.
		a, b := []uint64{0, rng.Uint64(), rng.Uint64(), 1}, []uint64{^uint64(0), rng.Uint64(), rng.Uint64(), uint64(i & 1)}
		removed += checkSteps(t, a, b)
		checkSteps(t, b[2:], a[2:])
		b[2] >>= i % 64
		checkSteps(t, b, a)
		checkSteps(t, append(edgy(rng, 2), rng.Uint64()>>(i%64)|1), edgy(rng, 3))
	}
	if removed < 58*count {
		t.Errorf("a call removes only %d bits", removed/count)
	}
}

// TestHalfRunBound has the largest entry that a run can give, beside the least result.
func TestHalfRunBound(t *testing.T) {
	const b, q = halfFloor, (1<<64-1)/halfFloor - 1
	if m := Run(q*b+halfFloor, b, halfFloor, new(Symbol)); m != (Matrix{{1, q}, {0, 1}}) || 6*(halfFloor-m[0][1]) <= 5<<32 {
		t.Errorf("the run gives %x", m)
	}
}

func TestSymbol(t *testing.T) {
	for a := uint64(1); a < 48; a++ {
		for b := uint64(1); b < 48; b += 2 {
			s := NewSymbol(a, b)
			m := Run(a, b, 1, &s)
			got := 0
			if m[1][1]*a-m[0][1]*b == 1 {
				got = s.Sign()
			}
			if want := big.Jacobi(number(a), number(b)); got != want {
				t.Fatalf("(%d/%d) = %d, want %d", a, b, got, want)
			}
		}
	}
}
