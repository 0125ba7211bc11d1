//go:build !race

package vec

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/leak"
	"github.com/ntt/ntt/internal/testkit"
)

// The root package traces the operations that every table has. A single step takes
// microseconds, so these get the shortest operands that reach their kernels.
func TestOtherOperationsAreConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	const q = 7
	for _, k := range Tables(testkit.Short(isa.Generic, slices.Max(isa.Available()))) {
		if !k.AcceptsElements(q) {
			continue
		}
		m, n := New([]*Kernels{k}, q), max(k.Step, 3)
		secrets := make([]uint64, 3*n)
		z, x, y := secrets[:n], secrets[n:2*n], secrets[2*n:]
		load := func(secret int) {
			for i := range secrets {
				secrets[i] = uint64(secret * (i*i + q - 1) % q)
			}
		}
		err := leak.Compare(2, load, func() {
			m.SubScale(z, x, y, y[1])
			m.AddScalar(z, x, y[1])
			if k.Arithmetic == arith.Shoup62 {
				return // its other kernels are those of Shoup61
			}
			m.MulAddMontgomery(z, x, y)
			m.MulSum(z, [][]uint64{x, x, x, x, x}, [][]uint64{y, y, y, y, y}, true)
			k.ReduceTiny(z, x, arith.Twiddle{1 << 32 % q}, &m.vector.constants)
			k.ReduceSmall(z, x, arith.Twiddle{1 << 32 % q}, &m.vector.constants)
			if k == generic {
				m.Inverse(z, x)
			} else {
				k.HideZeros(z, x, arith.Twiddle{}, &m.vector.constants)
				k.RestoreZeros(z, z, x, &m.vector.constants)
			}
		})
		if err != nil {
			t.Errorf("%v, %s: %v", k.ISA, k.Name, err)
		}
	}
}
