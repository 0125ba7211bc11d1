package lanes

import (
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
)

// FuzzKernels runs every vector kernel and its twin, between guard pages. The modulus
// lies so far below the largest that the kernel takes.
func FuzzKernels(f *testing.F) {
	for seed, below := range []uint32{0, 1<<32 - 1, 1, 0x9e3779b9, 0, 12345}[:testkit.Short(2, 6)] {
		f.Add(uint64(seed), below)
	}
	f.Fuzz(func(t *testing.T, seed uint64, below uint32) {
		fuzzKernels[uint16](t, seed, below)
		fuzzKernels[uint32](t, seed, below)
		for _, k := range conversions32 {
			if k.serves(best, 3) {
				tryConversions(newTrial[uint32](t, k.Target, seed, below), k)
			}
		}
	})
}

// A trial is one table's kernels on one modulus.
type trial[T Word] struct {
	*testing.T
	target Target
	r      *rand.Rand
	side   guard.Side
	q      uint64
	c      *arith.Constants
}

func newTrial[T Word](t *testing.T, target Target, seed uint64, below uint32) trial[T] {
	largest := uint64(1)<<target.Bits - 1
	q := max(largest-2*(uint64(below)&(largest>>1)), 3)
	c := newConstants[T](arith.NewMontgomery(q))
	return trial[T]{t, target, rand.New(rand.NewPCG(seed, q)), guard.Sides[seed%2], q, &c}
}

func fuzzKernels[T Word](t *testing.T, seed uint64, below uint32) {
	start := func(target Target) trial[T] { return newTrial[T](t, target, seed, below) }
	butterflies, elements := runnable[T]()
	for _, k := range butterflies {
		start(k.Target).passes(k)
		start(k.Target).tails(k)
	}
	for _, k := range elements {
		start(k.Target).elements(k)
	}
}

func (t trial[T]) fence(x []T) []T { return guard.Copy(t, t.side, x) }

// operand returns n fenced words, below a multiple of q.
func (t trial[T]) operand(n int, multiple float64) []T {
	return t.fence(operand[T](t.r, n, uint64(multiple)*t.q, t.q))
}

// want checks that got is below a multiple of q, and congruent to the twin's residues.
func (t trial[T]) want(kernel string, got, want []T, multiple float64) {
	t.Helper()
	if largest := slices.Max(got); uint64(largest) >= uint64(multiple)*t.q {
		t.Fatalf("%s %s, q = %d: %d is not below %vq", t.target.name(), kernel, t.q, largest, multiple)
	}
	wantEqual(t, reduced(got, t.q), want, "%s %s, q = %d", t.target.name(), kernel, t.q)
}

func (t trial[T]) passes(k *Butterflies[T]) {
	twin := genericButterflies[T]()
	count, blocks, node := 2*k.Lanes*(1+t.r.IntN(3)), 1+t.r.IntN(3), 1+t.r.IntN(5)
	stride, w := count+t.r.IntN(5), t.fence(randomTable[T](t.r, 2*(node+max(blocks, 2)), t.q))
	pass := func(name string, kernel, twin transform.PassOf[T], rows int, multiple float64) {
		a := t.operand((rows*blocks-1)*stride+count, multiple)
		want := reduced(a, t.q)
		kernel(a, stride, count, blocks, w, node, t.c)
		twin(want, stride, count, blocks, w, node, t.c)
		t.want(name, a, want, multiple)
	}
	pass("Forward2", k.Forward2, twin.Forward2, 2, k.Ranges.Forward)
	pass("Forward4", k.Forward4, twin.Forward4, 4, k.Ranges.Forward)
	pass("Inverse2", k.Inverse2, twin.Inverse2, 2, k.Ranges.Inverse)
	pass("Inverse4", k.Inverse4, twin.Inverse4, 4, k.Ranges.Inverse)

	edge := func(name string, kernel, twin transform.EdgeOf[T], from, to float64) {
		dst, src := t.operand(4*count, 1), t.operand(3*stride+count, from)
		want := slices.Clone(dst)
		kernel(dst, src, count, stride, count, w, node, t.c)
		twin(want, reduced(src, t.q), count, stride, count, w, node, t.c)
		t.want(name, dst, want, to)
	}
	edge("ForwardFirst", k.ForwardFirst, twin.ForwardFirst, 1, k.Ranges.Forward)
	edge("InverseLast", k.InverseLast, twin.InverseLast, k.Ranges.Inverse, 1)
}

func (t trial[T]) tails(k *Butterflies[T]) {
	for i, tail := range k.Tails {
		leaf, n, node := 1<<i, tail.Grain*(1+t.r.IntN(3)), 1+t.r.IntN(5)
		w := t.fence(randomTable[T](t.r, max((node*tail.Size+n)/(2*leaf), 1), t.q))
		layer := func(pass transform.PassOf[T], a []T, size int) {
			pass(a, size/2, size/2, n/size, w, node*tail.Size/size, t.c)
		}

		a := t.operand(n, k.Ranges.Forward)
		want := reduced(a, t.q)
		tail.Forward(a, a, w, node, t.c)
		for size := tail.Size; size > leaf; size /= 2 {
			layer(forward2[T], want, size)
		}
		t.want("a forward tail", a, want, 1)

		b := t.operand(n, 1)
		want = slices.Clone(b)
		tail.Inverse(a, b, w, node, t.c)
		for size := 2 * leaf; size <= tail.Size; size *= 2 {
			layer(inverse2[T], want, size)
		}
		t.want("an inverse tail", a, want, k.Ranges.Inverse)
	}
}

func (t trial[T]) elements(k *Elements[T]) {
	n := k.Step * (1 + t.r.IntN(3))
	x, y, anyWords := t.operand(n, 1), t.operand(n, 1), t.fence(operand[T](t.r, n, 1<<wordBits[T](), t.q))
	roots, twiddles, one := t.fence(randomTable[T](t.r, n/2, t.q)), randomTable[T](t.r, n, t.q), randomTable[T](t.r, 1, t.q)
	factor, from := arith.Twiddle{replicate(one[0]), replicate(one[1])}, t.fence(twiddles[n:])
	for name, run := range map[string]func(k *Elements[T], z []T){
		"Add":         func(k *Elements[T], z []T) { k.Add(z, x, y, t.c) },
		"Sub":         func(k *Elements[T], z []T) { k.Sub(z, x, z, t.c) },
		"Neg":         func(k *Elements[T], z []T) { k.Neg(z, x, x, t.c) },
		"Mul":         func(k *Elements[T], z []T) { k.Mul(z, z, y, t.c) },
		"MulAdd":      func(k *Elements[T], z []T) { k.MulAdd(z, x, y, t.c) },
		"ZeroToOne":   func(k *Elements[T], z []T) { k.ZeroToOne(z, x, x, t.c) },
		"ZeroWith":    func(k *Elements[T], z []T) { k.ZeroWith(z, x, z, t.c) },
		"Scale":       func(k *Elements[T], z []T) { k.Scale(z, anyWords, factor, t.c) },
		"MulPairs":    func(k *Elements[T], z []T) { k.MulPairs(z, z, y, roots, t.c) },
		"MulAddPairs": func(k *Elements[T], z []T) { k.MulAddPairs(z, x, y, roots, t.c) },
	} {
		z, want := t.fence(twiddles[:n]), slices.Clone(twiddles[:n])
		run(k, z)
		run(genericElements[T](), want)
		t.want(name, z, want, 1)
	}
	values, quotients, want := t.operand(n, 1), t.operand(n, 1), make([]T, 2*n)
	k.MulTwiddles(values, quotients, from, factor, t.c)
	mulTwiddles(want[:n], want[n:], from, factor, t.c)
	wantEqual(t, slices.Concat(values, quotients), want, "%s MulTwiddles, q = %d", t.target.name(), t.q)
}

func tryConversions(t trial[uint32], k *Conversions[uint32]) {
	n := k.Step * (1 + t.r.IntN(8))
	wide, halves := guard.Copy(t, t.side, make([]uint64, n)), operand[uint32](t.r, 2*n, 1<<32, t.q)
	for i := range wide {
		wide[i] = uint64(halves[i])<<32 | uint64(halves[n+i])
	}
	z, want, wantWide := t.operand(n, 1), make([]uint32, n), make([]uint64, n)
	k.FromWide(z, wide, t.c)
	fromWide(want, wide, t.c)
	t.want("FromWide", z, want, 1)
	k.ToWide(wide, z, t.c)
	toWide(wantWide, z)
	testkit.WantWords(t, wide, wantWide, "%s ToWide", t.target.name())
}

// The generator notes the extensions that each kernel's instructions need.
func TestKernelsNeedOnlyWhatTheirGateTests(t *testing.T) {
	text, err := os.ReadFile("lanes_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	kernels := regexp.MustCompile(`// Requires: (.*)\nTEXT ·(shoup(\d)\w+(AVX\d+))\(`).FindAllStringSubmatch(string(text), -1)
	if want := strings.Count(string(text), "TEXT"); len(kernels) != want {
		t.Fatalf("found the needs of %d kernels, want %d", len(kernels), want)
	}
	for _, k := range kernels {
		allowed := []string{"AVX", "AVX2"}
		if k[4] == "AVX512" {
			allowed = append(allowed, "AVX512F", "AVX512DQ")
			if is16Bit := k[3] == "1"; is16Bit {
				allowed = append(allowed, "AVX512BW")
			}
		}
		for need := range strings.SplitSeq(k[1], ", ") {
			if !slices.Contains(allowed, need) {
				t.Errorf("%s needs %s", k[2], need)
			}
		}
	}
}

func TestWithoutBWOnly32BitLanesUseAVX512(t *testing.T) {
	if !slices.ContainsFunc(elements32, func(k *Elements[uint32]) bool { return k.ISA == isa.AVX512 }) {
		t.Skip("this build has no AVX-512")
	}
	// Tables this short are built in pure Go, so no kernel runs here.
	defer func(old func() bool) { hasBW = old }(hasBW)
	hasBW = func() bool { return false }
	m16, m32 := NewModulus[uint16](isa.AVX512, 3329), NewModulus[uint32](isa.AVX512, 3329)
	shape := Shape{Len: 256, Leaf: 256, First: 1, Root: 1}
	got := []isa.Set{m16.vector.ISA, NewPlan(&m16, shape).kernels.ISA, m32.vector.ISA, NewPlan(&m32, shape).kernels.ISA}
	if want := []isa.Set{isa.AVX2, isa.AVX2, isa.AVX512, isa.AVX512}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
