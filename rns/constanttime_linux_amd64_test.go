//go:build !race

package rns

import (
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/leak"
)

// Two numbers are padded to a whole step, so they reach every kernel of a back end.
func TestConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	const n = 2
	eachBackend(func() {
		if testing.Short() && activeSet != isa.Generic {
			return
		}
		w := newWorkload(n)
		x, random := junk(len(w.primes), n), w.rows(n)
		load := func(secret int) {
			for i, q := range w.primes {
				x[i][0], x[i][1] = uint64(secret)*(q-1), uint64(secret)*random[i][1]
			}
		}
		calls := w.calls(x)
		traced := func() { run(calls) }
		if activeSet != isa.Generic {
			traced = func() { w.e.Extend(x[2:], x[:2]) } // division adds the same to each
		}
		if err := leak.Compare(2, load, traced); err != nil {
			t.Errorf("%v: %v", activeSet, err)
		}
	})
}
