package product

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// maxWords is the root package's limit on a product.
const maxWords = 1 << (26 + 5*(bits.UintSize/64))

func primeSets(blocking Blocking) (list []*primeSet) {
	for _, b := range backends(blocking) {
		list = append(list, b.prime50(), b.montgomery())
	}
	return list
}

// everyBlocking returns all that BlockingFor can.
func everyBlocking() []Blocking {
	var list []Blocking
	sizes := []int{-1, 0, 16 << 10, 48 << 10, 64 << 10, 192 << 10, 1 << 20, 1280 << 10, 2 << 20, 1 << 30}
	for _, level1 := range sizes {
		for _, level2 := range sizes {
			if b := BlockingFor(level1, level2); !slices.Contains(list, b) {
				list = append(list, b)
			}
		}
	}
	return list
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
	nodes := l.transforms[l.Primes-1].Reserved()
	// Truncation, and a matrix's upper layers, go down to blocks of this size.
	block, whole := min(l.length&-l.length, l.size/2), l.size
	if l.isMatrix() {
		block, whole = l.row, l.stripSize()
	}
	scratchWords := 2*int64(l.Primes)*int64(l.primeWords()) + int64(l.length/l.segment()+1)*crt.SpillWords +
		int64(l.workers)*int64(l.workspaceWords())
	switch {
	case l.size != max(words.CeilPow2(n), 2*l.kernels.Grain, 2*crt.Unit) || words.Log2(l.size) > crt.MaxLogOrder:
		return "the size needs roots that a prime may lack"
	case l.length < n || l.length <= l.size/2 || l.length > l.size:
		return "the length is out of range"
	case l.length%block != 0 || block != words.CeilPow2(block) || block%l.kernels.Grain != 0 || block%crt.Unit != 0:
		return "blocks are not whole"
	case l.segment()%crt.Unit != 0 || l.segment() > crt.MaxSegment || l.isMatrix() && l.row%l.strip != 0:
		return "segments are not whole"
	case crt.Unit%l.kernels.Step != 0 || crt.Unit%(l.kernels.Grain/4) != 0 || l.kernels.Tail%(l.kernels.Grain/4) != 0:
		return "a kernel would run past its count"
	case nodes < l.size/block/2:
		return "the upper layers lack twiddles"
	case nodes < min(l.size, l.transforms[0].LeafWords())/l.kernels.Degree/2:
		return "a leaf's twiddles cannot be computed"
	case whole > 2*l.wholeWords:
		return "an array or a strip is too large"
	case l.workers < 1 || l.workers > l.Primes+1 && !l.isMatrix():
		return "the workers have no tasks"
	case scratchWords > math.MaxInt:
		return "the size of the scratch overflows"
	}
	return ""
}

// TestLayouts goes up to the full product inside the largest MulWrap, without operands.
func TestLayouts(t *testing.T) {
	for _, blocking := range testkit.Short([]Blocking{nativeBlocking}, everyBlocking()) {
		for _, e := range primeSets(blocking) {
			for _, n := range lengthsUpTo(2 * maxWords) {
				for _, s := range append([]crt.Packing{{Width: 1, Primes: 1}}, e.list.Packings...) {
					for _, workers := range workerCounts {
						l := newLayout(e, s, s.Coefficients(n), workers)
						if rule := brokenRule(l, s.Coefficients(n)); rule != "" || l.workers > workers {
							t.Fatalf("%s, %+v, %d limbs, %d workers: %+v: %s", e.kernels.Name, blocking, n, workers, l, rule)
						}
					}
				}
			}
		}
	}
}

func TestRoutes(t *testing.T) {
	lengths := lengthsUpTo(maxWords)
	for _, e := range primeSets(nativeBlocking) {
		for i, xLen := range lengths {
			for j, yLen := range lengths[:i+1] {
				r := e.integerRoute(xLen, yLen, workerCounts[(i+j)%len(workerCounts)])
				rule := brokenRule(r.layout, cmp.Or(r.cyclic/r.Width, r.Coefficients(r.slice)+r.Coefficients(yLen)-1))
				switch excess := xLen + yLen - r.cyclic; {
				case r.Coefficients(yLen) > r.MaxTerms:
					rule = "the coefficients overflow the primes"
				case r.slice < yLen:
					rule = "slices overlap more than their neighbours"
				case r.cyclic > 0 && (r.cyclic < xLen || excess <= 0 || excess > yLen || 2*excess > r.cyclic):
					rule = "an operand or the excess does not fit the wrapped product"
				}
				if rule != "" {
					t.Fatalf("%s, %d x %d limbs: %+v: %s", e.kernels.Name, xLen, yLen, r, rule)
				}
			}
		}
	}
}

// TestMulAtTheExtremesOfBlocking has the largest leaves, with computed twiddles,
// and the most rows.
func TestMulAtTheExtremesOfBlocking(t *testing.T) {
	largest, tallest := BlockingFor(math.MaxInt32, math.MaxInt32), BlockingFor(0, 0)
	tallest.wholeWords, tallest.rowWords = tinyBlocking.wholeWords, crt.Unit
	n := testkit.Short(20_000, 50_000)
	ones, want := testkit.Repeated(testkit.AllOnes, n+1), testkit.OnesProduct(n+1, n)
	for _, b := range append(backends(largest), backends(tallest)...) {
		checkMul(t, b, Settings{Workers: 1, Method: Prime50}, ones, ones[:n], want)
	}
}
