package narrow

import (
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

// onEveryBackend runs a test once for each that the CPU has.
func onEveryBackend(t *testing.T, test func(t *testing.T)) {
	defer func(old isa.Set) { active = old }(active)
	for _, active = range isa.Available() {
		if active != isa.AVX512IFMA { // which adds nothing here
			t.Run(active.String(), test)
		}
	}
}

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

func convert[To, From uint16 | uint32 | uint64](x []From) []To {
	z := make([]To, len(x))
	for i := range x {
		z[i] = To(x[i])
	}
	return z
}

func wantWords[T Word](t *testing.T, got []T, want []uint64, format string, args ...any) {
	t.Helper()
	testkit.WantWords(t, convert[uint64](got), want, format, args...)
}
