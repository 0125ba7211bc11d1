package limbs

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

func (k *Kernels) splitFrom(n int) { k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = n, n, n }

// k.withExactScratch panics if karatsubaScratch is too small, which the pool's
// spare capacity would hide.
func (k *Kernels) withExactScratch(z, x, y []uint64) {
	k.karatsuba(z, x, y, slices.Clip(testkit.Junk(karatsubaScratch(len(x), len(y)))))
}

func TestKaratsubaSmallShapes(t *testing.T) {
	maxLen := 36
	if testing.Short() {
		maxLen = 12
	}
	forEachSet(t, func(t *testing.T, k *Kernels) {
		k.splitFrom(2)
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for n := 1; n <= maxLen; n++ {
				x := draw(n)
				for m := 1; m <= n; m++ {
					checkLimbProduct(t, k.Karatsuba, x, draw(m))
					checkLimbProduct(t, k.withExactScratch, x, x[:m])
				}
			}
		})
	})
}

// Lengths just above a power of two round up at every level.
func TestKaratsubaScratchSuffices(t *testing.T) {
	k := *For(isa.Generic)
	k.splitFrom(2)
	for _, shape := range [][2]int{{513, 513}, {513, 343}, {513, 342}, {770, 513}, {1025, 513}} {
		checkLimbProduct(t, k.withExactScratch, testkit.Junk(shape[0]), testkit.Junk(shape[1]))
	}
}

func TestKaratsubaAtThresholds(t *testing.T) {
	forEachSet(t, func(t *testing.T, k *Kernels) {
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for _, n := range []int{k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr} {
				for _, m := range []int{n - 1, n, 2*n - 1} {
					y := draw(m)
					checkLimbProduct(t, k.Mul, y, y)
					for _, extra := range []int{0, (m - 1) / 2, (m + 1) / 2, 2*m + 1} {
						checkLimbProduct(t, k.Mul, draw(m+extra), y)
					}
				}
			}
		})
	})
}

// The forced method must reach schoolbook with nothing but halves.
func TestKaratsubaForcedSplits(t *testing.T) {
	k := *For(isa.Generic)
	k.splitFrom(100)
	mul, longest := k.mul, 0
	k.mul = func(z, x, y []uint64) {
		longest = max(longest, len(x))
		mul(z, x, y)
	}
	for _, n := range []int{4, 12} {
		checkLimbProduct(t, k.Karatsuba, testkit.Junk(n), testkit.Junk(4))
	}
	if longest != 2 {
		t.Errorf("the longest operand left to schoolbook had %d limbs, want 2", longest)
	}
}

func TestLimbProductsDoNotAllocate(t *testing.T) {
	if testkit.RaceEnabled {
		t.Skip("the race detector makes sync.Pool drop items")
	}
	forEachSet(t, func(t *testing.T, k *Kernels) {
		for _, shape := range [][2]int{{3, 2}, {30, 30}, {600, 600}, {3000, 100}, {1000, 300}} {
			x, y, z := testkit.Junk(shape[0]), testkit.Junk(shape[1]), testkit.Junk(shape[0]+shape[1])
			allocs := testing.AllocsPerRun(5, func() {
				k.Schoolbook(z, x, y)
				k.Schoolbook(z[:2*len(y)], y, y)
				k.Mul(z, x, y)
				k.Mul(z[:2*len(y)], y, y)
			})
			if allocs != 0 {
				t.Errorf("%v limbs: %v allocations", shape, allocs)
			}
		}
	})
}

// FuzzLimbProducts repeats the bytes of its input to fill operands of any lengths.
func FuzzLimbProducts(f *testing.F) {
	f.Add([]byte{0xff}, uint16(300), uint16(255))
	f.Add([]byte{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x80}, uint16(40), uint16(12))
	f.Add([]byte("no period of this divides a limb."), uint16(700), uint16(130))
	f.Fuzz(func(t *testing.T, data []byte, a, b uint16) {
		if len(data) == 0 {
			return
		}
		n, m := 1+int(max(a%800, b%800)), 1+int(min(a%800, b%800))
		data = slices.Repeat(data, 8*(n+m)/len(data)+1)
		limbs := make([]uint64, n+m)
		for i := range limbs {
			limbs[i] = binary.LittleEndian.Uint64(data[8*i:])
		}
		x, y := limbs[:n], limbs[n:]
		forEachSet(t, func(t *testing.T, k *Kernels) {
			for _, mul := range []func(z, x, y []uint64){k.Schoolbook, k.Mul, k.Karatsuba} {
				checkLimbProduct(t, mul, x, y)
				checkLimbProduct(t, mul, y, y)
			}
		})
	})
}
