package product

import (
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/transform"
)

// Butterflies are the root package's.
var Butterflies []*transform.ProductKernels

var (
	transformMethods = []Method{Montgomery62, Prime50}
	allMethods       = []Method{Auto, Schoolbook, Karatsuba, Montgomery62, Prime50, FFT}
	nativeBlocking   = BlockingFor(isa.Caches())
)

// tinyBlocking takes operands of a few thousand limbs through every level of
// blocking, computed twiddles and all workers.
var tinyBlocking = Blocking{
	LeafWords: 512, wholeWords: 1024, rowWords: 256, stripWords: 2048,
	tableWords: 512, batchWords: 1 << 14, workerVectors: 12,
}

// backends returns a new one for each set that the CPU has.
func backends(blocking Blocking) (list []*Backend) {
	for _, set := range isa.Available() {
		list = append(list, NewBackend(set, Butterflies, blocking))
	}
	return list
}

func forEachBackend(t *testing.T, blocking Blocking, f func(t *testing.T, b *Backend)) {
	for _, b := range backends(blocking) {
		t.Run(b.isa.String(), func(t *testing.T) { f(t, b) })
	}
}

// by returns a call with one worker.
func (b *Backend) by(method Method) call { return call{Backend: b, method: method, workers: 1} }

func TestPrimesGetTheBestButterflies(t *testing.T) {
	lanes := [...]int{isa.Generic: 1, isa.AVX2: 4, isa.AVX512: 8, isa.AVX512IFMA: 8, isa.NEON: 2, isa.NEONSlowMultiplier: 2}
	for _, set := range isa.Runnable() {
		b, want := NewBackend(set, Butterflies, nativeBlocking), []*arith.Arithmetic{arith.Montgomery62, arith.Float50}
		switch set {
		case isa.Generic:
			want = []*arith.Arithmetic{arith.Scalar62, arith.Scalar62}
		case isa.AVX512IFMA:
			want[1] = arith.IFMA49
		}
		for i, method := range transformMethods {
			if k := b.by(method).primes().kernels; k.Arithmetic != want[i] || k.Lanes != lanes[set] {
				t.Errorf("%v, method %d runs %s on %d lanes", set, method, k.Name, k.Lanes)
			}
		}
	}
}
