package fft

import (
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// Every twiddle of every table must be a root of unity that has been compared with
// its true value.
func TestTwiddles(t *testing.T) {
	longest := testkit.Short(1<<9, MaxLimbs)
	checked, worst := map[complex128]bool{}, 0.0
	for _, odd := range []int{3, 5, 7, 1} {
		n := 4 * odd << words.Log2(longest/odd)
		root, power := exactRoot(1, n), exactly(1)
		for k := range n / 4 {
			w := rootOfUnity(k, n)
			worst, power = max(worst, power.distance(w)), power.mul(root)
			for quarter := range 4 {
				if checked[w] = true; rootOfUnity(k+quarter*n/4, n) != w {
					t.Fatalf("root %d of %d is not %d quarter turns from root %d", k+quarter*n/4, n, quarter, k)
				}
				w = timesI(w)
			}
		}
	}
	if worst > twiddleError || worst < 0.9*twiddleError {
		t.Errorf("the largest error is %v, want just below %v", worst, twiddleError)
	}
	forEachTable(t, func(t *testing.T, ps *Plans) {
		for _, p := range ps.plans {
			if p.Limbs > longest {
				break
			}
			check := func(table []uint64, lanes int) {
				for i := range len(table) / 2 {
					if w := pointAt(table, i/lanes*2*lanes+i%lanes, lanes); !checked[w] {
						t.Fatalf("%d limbs have the twiddle %v", p.Limbs, w)
					}
				}
			}
			p.buildTables()
			check(p.leaves, p.lanes)
			for _, l := range p.levels {
				check(l.twiddles, l.twiddleWords/(2*(l.radix-1)))
			}
		}
	})
}

func TestTablesAreSmallAndLazy(t *testing.T) {
	for _, set := range isa.Runnable() {
		total := 0
		for _, p := range NewPlans(set, nil).byLength {
			if p.leaves != nil {
				t.Fatal("a table is built before its use")
			}
			total += p.Limbs / 2
			for _, l := range p.levels {
				total += p.Words() / l.nodeWords * l.twiddleWords
			}
		}
		if 8*total >= 4<<20 {
			t.Errorf("%v: all tables take %d bytes", set, 8*total)
		}
	}
}
