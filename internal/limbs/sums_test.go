package limbs

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

// forEachSet runs f as a subtest on a copy of the kernels of every back end that the CPU has.
func forEachSet(t *testing.T, f func(t *testing.T, k *Kernels)) {
	for _, set := range isa.Available() {
		k := *For(set)
		t.Run(set.String(), func(t *testing.T) { f(t, &k) })
	}
}

// limbPatterns fill a limb each. All ones gives the largest column sums, and
// the mixtures give carries that start, travel and stop anywhere.
var limbPatterns = map[string]func(*rand.Rand) uint64{
	"random": (*rand.Rand).Uint64,
	"ones":   func(*rand.Rand) uint64 { return ^uint64(0) },
	"edges":  func(r *rand.Rand) uint64 { return r.Uint64N(4) - 2 },
	"runs":   func(r *rand.Rand) uint64 { return -r.Uint64N(2) },
	"sparse": func(r *rand.Rand) uint64 { return 1 << r.UintN(512) },
	"dense":  func(r *rand.Rand) uint64 { return ^(1 << r.UintN(512)) },
}

// forEachLimbPattern runs f as a subtest for each pattern, with a source of operands.
func forEachLimbPattern(t *testing.T, f func(t *testing.T, draw func(n int) []uint64)) {
	for name, pattern := range limbPatterns {
		r := rand.New(rand.NewPCG(1, 2))
		t.Run(name, func(t *testing.T) {
			f(t, func(n int) []uint64 {
				x := make([]uint64, n)
				for i := range x {
					x[i] = pattern(r)
				}
				return x
			})
		})
	}
}

// A fence has room between two guard pages, for one slice at a time.
type fence [len(guard.Sides)][]uint64

func newFence(t *testing.T, limbs int) (f fence) {
	for _, side := range guard.Sides {
		f[side] = guard.Copy(t, side, make([]uint64, limbs))
	}
	return f
}

// place returns a copy of x that touches a guard page at the given side.
func (f fence) place(side guard.Side, x []uint64) []uint64 {
	room := f[side]
	if side == guard.End {
		room = room[len(room)-len(x):]
	}
	return append(room[:0:len(x)], x...)
}

func TestCarryKernels(t *testing.T) {
	const maxLen = 70
	zRoom, xRoom, yRoom := newFence(t, maxLen), newFence(t, maxLen), newFence(t, maxLen)
	check := func(t *testing.T, kernel, twin carryKernel, x, y []uint64, carry uint64) {
		t.Helper()
		want := make([]uint64, len(x))
		wantCarry := twin(want, x, y, carry)
		for _, side := range guard.Sides {
			for target, name := range []string{"z", "x", "y"} {
				args := [][]uint64{zRoom.place(side, x), xRoom.place(side, x), yRoom.place(side, y)}
				z := args[target]
				if got := kernel(z, args[1], args[2], carry); got != wantCarry || !slices.Equal(z, want) {
					t.Fatalf("%x, %x, carry %d, into %s: got %x, %d; want %x, %d", x, y, carry, name, z, got, want, wantCarry)
				}
			}
		}
	}
	forEachSet(t, func(t *testing.T, k *Kernels) {
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for n := range maxLen + 1 {
				x, complement := draw(n), make([]uint64, n)
				for i := range x {
					complement[i] = ^x[i]
				}
				for _, y := range [][]uint64{draw(n), x, complement} {
					for carry := range uint64(2) {
						check(t, k.add, addGeneric, x, y, carry)
						check(t, k.sub, subGeneric, x, y, carry)
					}
				}
			}
		})
	})
}

func TestAddAndSubLimbs(t *testing.T) {
	shapes := [][2]int{{0, 0}, {1, 0}, {1, 1}, {9, 1}, {23, 22}, {40, 17}, {2*maxCarryLimbs + 5, 2*maxCarryLimbs + 1}}
	forEachSet(t, func(t *testing.T, k *Kernels) {
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for _, shape := range shapes {
				x, y := draw(shape[0]), draw(shape[1])
				a, b := testkit.IntOf(x), testkit.IntOf(y)
				sum, inPlace, difference := make([]uint64, len(x)), slices.Clone(x), make([]uint64, len(x))

				sum = append(sum, k.Add(sum, x, y))
				inPlace = append(inPlace, k.AddInto(inPlace, y))
				if testkit.IntOf(sum).Cmp(new(big.Int).Add(a, b)) != 0 || !slices.Equal(inPlace, sum) {
					t.Errorf("wrong sum of %v limbs", shape)
				}
				borrow := k.Sub(difference, x, y)
				if testkit.IntOf(append(x, borrow)).Cmp(b.Add(b, testkit.IntOf(difference))) != 0 {
					t.Errorf("wrong difference of %v limbs", shape)
				}
			}
		})
	})
}
