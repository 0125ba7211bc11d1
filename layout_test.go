package ntt

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/modular"
)

// everyBlocking returns all that blockingFor can.
func everyBlocking() []blocking {
	var list []blocking
	sizes := []int{-1, 0, 16 << 10, 48 << 10, 64 << 10, 192 << 10, 1 << 20, 1280 << 10, 2 << 20, 1 << 30}
	for _, level1 := range sizes {
		for _, level2 := range sizes {
			if b := blockingFor(level1, level2); !slices.Contains(list, b) {
				list = append(list, b)
			}
		}
	}
	return list
}

func eachEngine(f func(e *engine)) {
	for _, b := range backends {
		f(b.prime50())
		f(b.montgomery())
	}
}

// lengthsUpTo returns, in order, lengths around and between the powers of two.
func lengthsUpTo(limit int) []int {
	list := []int{1, 2}
	for n := 4; n <= limit; n *= 2 {
		list = append(list, n/2+1, n/2+n/16+1, n-n/4, n-1, n)
	}
	return list
}

var workerCounts = []int{1, 2, 3, 7, 64, maxRows, 5000}

// brokenRule returns what a layout for n coefficients fails to give the kernels
// and the driver, or "".
func brokenRule(l layout, n int) string {
	l.reserveTwiddles()
	nodes := len(l.fields[l.primes-1].inverse.entries()) / l.twiddleWords
	// Truncation, and a matrix's upper layers, go down to blocks of this size.
	block, whole := min(l.length&-l.length, l.size/2), l.size
	if l.isMatrix() {
		block, whole = l.row, l.stripWords()
	}
	scratchWords := 2*int64(l.primes)*int64(l.fieldWords()) + int64(l.length/l.segment()+1)*spillWords +
		int64(l.workers)*int64(l.workspaceWords())
	switch {
	case l.size != max(ceilPow2(n), 2*l.grain, 2*minStrip) || log2(l.size) > familyLogOrder:
		return "the size needs roots that a prime may lack"
	case l.length < n || l.length <= l.size/2 || l.length > l.size:
		return "the length is out of range"
	case l.length%block != 0 || block != ceilPow2(block) || block%l.grain != 0 || block%minStrip != 0:
		return "blocks are not whole"
	case l.segment()%minStrip != 0 || l.segment() > maxSegment || l.isMatrix() && l.row%l.strip != 0:
		return "segments are not whole"
	case minStrip%l.step != 0 || minStrip%(l.grain/4) != 0 || l.tail%(l.grain/4) != 0:
		return "a kernel would run past its count"
	case nodes < l.size/block/2:
		return "the upper layers lack twiddles"
	case nodes < min(l.size, tuning.leafWords)/2:
		return "a leaf's twiddles cannot be computed"
	case whole > 2*tuning.wholeWords:
		return "an array or a strip is too large"
	case l.workers < 1 || l.workers > l.primes+1 && !l.isMatrix():
		return "the workers have no tasks"
	case scratchWords > math.MaxInt:
		return "the size of the scratch overflows"
	}
	return ""
}

// TestLayouts goes up to the full product inside the largest MulWrap, without operands.
func TestLayouts(t *testing.T) {
	for _, b := range short([]blocking{tuning}, everyBlocking()) {
		t.Run(fmt.Sprint(b.leafWords, ",", b.wholeWords), func(t *testing.T) {
			withBlocking(t, b)
			eachEngine(func(e *engine) {
				for _, n := range lengthsUpTo(2 * maxProductWords) {
					for _, s := range append([]shape{{width: 1, primes: 1}}, e.shapes...) {
						for _, workers := range workerCounts {
							l := newLayout(e, s, s.coefficients(n), workers)
							if rule := brokenRule(l, s.coefficients(n)); rule != "" || l.workers > workers {
								t.Fatalf("%s, %d limbs, %d workers: %+v: %s", e.name, n, workers, l, rule)
							}
						}
					}
				}
			})
		})
	}
}

func TestRoutes(t *testing.T) {
	lengths := lengthsUpTo(maxProductWords)
	eachEngine(func(e *engine) {
		for i, xLen := range lengths {
			for j, yLen := range lengths[:i+1] {
				workers := workerCounts[(i+j)%len(workerCounts)]
				s := e.cheapest(xLen, yLen, xLen+yLen, workers)
				r := plan(e, s, xLen, yLen, workers)
				rule := brokenRule(r.layout, s.coefficients(r.slice)+s.coefficients(yLen)-1)
				switch h := wrapPoint(xLen+yLen, xLen, yLen); {
				case s.coefficients(yLen) > s.maxTerms:
					rule = "the coefficients overflow the primes"
				case r.slice < yLen:
					rule = "slices overlap more than their neighbours"
				case h > 0 && (h < xLen || h >= xLen+yLen):
					rule = "an operand or the excess does not fit the wrapped product"
				}
				if rule != "" {
					t.Fatalf("%s, %d x %d limbs: %+v: %s", e.name, xLen, yLen, r, rule)
				}
			}
		}
	})
}

// TestTwiddlesOfTheLargestTransform compares computed twiddles with their definition.
func TestTwiddlesOfTheLargestTransform(t *testing.T) {
	const layers, nodes = 7, maxProductWords
	eachEngine(func(e *engine) {
		f, root := e.fields[0], e.primes[0].root
		f.reserve(1 << layers)
		for _, node := range []int{nodes>>(layers-1) - 1, nodes >> layers / 3} {
			got, at := f.forward.view(node, layers, make([]uint64, 2<<layers))
			want := slices.Clone(got)
			for depth := range layers {
				for i := range 1 << depth {
					exponent := uint64(0)
					for bit := range familyLogOrder - 1 {
						exponent = 2*exponent + uint64((node<<depth+i)>>bit&1)
					}
					f.setTwiddle(want, at<<depth+i, f.modulus.toForm(modular.Pow(root, exponent, f.modulus.p)))
				}
			}
			wantWords(t, got, want, "%s, below node %d", e.name, node)
		}
	})
}

// TestMulAtTheExtremesOfBlocking has the largest leaves, with computed twiddles,
// and the most rows.
func TestMulAtTheExtremesOfBlocking(t *testing.T) {
	largest := blockingFor(math.MaxInt32, math.MaxInt32)
	tallest := blockingFor(0, 0)
	tallest.wholeWords, tallest.rowWords = tinyBlocking.wholeWords, minStrip
	n := short(20_000, 50_000)
	ones, want := repeated(allOnes, n+1), onesProduct(n+1, n)
	for name, b := range map[string]blocking{"largest": largest, "tallest": tallest} {
		t.Run(name, func(t *testing.T) {
			withBlocking(t, b)
			eachBackend(func() { checkMul(t, Multiplier{Workers: 1, Method: Prime50}, ones, ones[:n], want) })
		})
	}
}
