package ntt

import (
	"encoding/binary"
	"runtime/debug"
	"slices"
	"testing"
)

// splitFrom makes the active back end split from n limbs, until the test ends.
func splitFrom(t *testing.T, n int) {
	k, old := active.limbs, *active.limbs
	t.Cleanup(func() { *k = old })
	k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = n, n, n
}

// karatsubaExactScratch panics if karatsubaScratch is too small, which the pool's
// spare capacity would hide.
func karatsubaExactScratch(z, x, y []uint64) {
	karatsuba(z, x, y, slices.Clip(junk(karatsubaScratch(len(x), len(y)))))
}

func TestKaratsubaSmallShapes(t *testing.T) {
	maxLen := 36
	if testing.Short() {
		maxLen = 12
	}
	forEachBackend(t, func(t *testing.T) {
		splitFrom(t, 2)
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for n := 1; n <= maxLen; n++ {
				x := draw(n)
				for m := 1; m <= n; m++ {
					checkLimbProduct(t, mulKaratsubaForced, x, draw(m))
					checkLimbProduct(t, karatsubaExactScratch, x, x[:m])
				}
			}
		})
	})
}

// Lengths just above a power of two round up at every level.
func TestKaratsubaScratchSuffices(t *testing.T) {
	splitFrom(t, 2)
	for _, shape := range [][2]int{{513, 513}, {513, 343}, {513, 342}, {770, 513}, {1025, 513}} {
		checkLimbProduct(t, karatsubaExactScratch, junk(shape[0]), junk(shape[1]))
	}
}

func TestKaratsubaAtThresholds(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		k := active.limbs
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for _, n := range []int{k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr} {
				for _, m := range []int{n - 1, n, 2*n - 1} {
					y := draw(m)
					checkLimbProduct(t, mulKaratsuba, y, y)
					for _, extra := range []int{0, (m - 1) / 2, (m + 1) / 2, 2*m + 1} {
						checkLimbProduct(t, mulKaratsuba, draw(m+extra), y)
					}
				}
			}
		})
	})
}

// The forced method must reach schoolbook with nothing but halves.
func TestKaratsubaForcedSplits(t *testing.T) {
	splitFrom(t, 100)
	mul, longest := active.limbs.mul, 0
	active.limbs.mul = func(z, x, y []uint64) {
		longest = max(longest, len(x))
		mul(z, x, y)
	}
	for _, n := range []int{4, 12} {
		checkLimbProduct(t, mulKaratsubaForced, junk(n), junk(4))
	}
	if longest != 2 {
		t.Errorf("the longest operand left to schoolbook had %d limbs, want 2", longest)
	}
}

func TestLimbProductsDoNotAllocate(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector makes sync.Pool drop items")
	}
	forEachBackend(t, func(t *testing.T) {
		for _, shape := range [][2]int{{3, 2}, {30, 30}, {600, 600}, {3000, 100}, {1000, 300}} {
			x, y, z := junk(shape[0]), junk(shape[1]), junk(shape[0]+shape[1])
			allocs := testing.AllocsPerRun(5, func() {
				mulSchoolbook(z, x, y)
				mulSchoolbook(z[:2*len(y)], y, y)
				mulKaratsuba(z, x, y)
				mulKaratsuba(z[:2*len(y)], y, y)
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
		forEachBackend(t, func(t *testing.T) {
			for _, mul := range []func(z, x, y []uint64){mulSchoolbook, mulKaratsuba, mulKaratsubaForced} {
				checkLimbProduct(t, mul, x, y)
				checkLimbProduct(t, mul, y, y)
			}
		})
	})
}
