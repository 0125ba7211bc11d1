package spectrum

import (
	"runtime"
	"sync"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/narrow"
	"github.com/ntt/ntt/poly/internal/residue"
)

// A Wrap is the value of X^n in a product of length n.
type Wrap int

const (
	Cyclic     Wrap = 1
	Negacyclic Wrap = -1
)

// Order returns that of the root of unity which a transform of n points needs.
func (w Wrap) Order(n int) uint64 {
	if w == Negacyclic {
		return 2 * uint64(n)
	}
	return uint64(n)
}

// plans is a cache. Past keptPoints, a plan goes once two garbage collections have
// passed without a call for it.
var plans struct {
	sync.Mutex
	entries     map[planKey]*planEntry
	points      int
	collections int  // that have been seen
	watching    bool // for the next one
}

// keptPoints is how much stays for good: 16 MiB of cyclic plans.
const keptPoints = 1 << 20

type planKey struct {
	q      uint64
	n      int
	wrap   Wrap
	narrow bool
}

// points counts an entry's fixed costs too.
func (k planKey) points() int { return int(k.wrap.Order(k.n)) + 1<<8 }

type planEntry struct {
	build  sync.Once
	plan   any
	needed int // the count of collections at the last call
}

// Plan returns the plan of n points, a power of two, or nil unless r's modulus is a
// prime that has one. Its root is the same on every call.
func Plan(r residue.Ring, n int, w Wrap) *ntt.Plan {
	if r.Modulus() == nil || (r.Q-1)%w.Order(n) != 0 {
		return nil
	}
	return cached(planKey{r.Q, n, w, false}, func() *ntt.Plan {
		if !modular.IsPrime(r.Q) {
			return nil
		}
		build := ntt.NewCyclic
		if w == Negacyclic {
			build = ntt.NewNegacyclic
		}
		// Any root will do, and the default one takes a search.
		return must(build(r.Modulus(), n, ntt.WithRoot(modular.RootOfUnity(w.Order(n), r.Q)), ntt.WithWorkers(0)))
	})
}

// narrowPlan is Plan for a cyclic transform in 32-bit words, modulo a prime that has one.
func narrowPlan(q uint64, n int) *narrow.Plan[uint32] {
	return cached(planKey{q, n, Cyclic, true}, func() *narrow.Plan[uint32] {
		root := narrow.WithRoot(modular.RootOfUnity(uint64(n), q))
		return must(narrow.NewCyclic(must(narrow.NewModulus(uint32(q))), n, root, narrow.WithWorkers(0)))
	})
}

func cached[P any](key planKey, build func() P) P {
	plans.Lock()
	e := plans.entries[key]
	if e == nil {
		e = new(planEntry)
		if plans.entries == nil {
			plans.entries = map[planKey]*planEntry{}
		}
		plans.entries[key] = e
		plans.points += key.points()
		watchPlans()
	}
	e.needed = plans.collections
	plans.Unlock()
	e.build.Do(func() { e.plan = build() })
	return e.plan.(P)
}

// watchPlans needs plans locked.
func watchPlans() {
	if !plans.watching && plans.points > keptPoints {
		plans.watching = true
		runtime.AddCleanup(new(*byte), dropStalePlans, struct{}{})
	}
}

// dropStalePlans runs after a garbage collection.
func dropStalePlans(struct{}) {
	plans.Lock()
	defer plans.Unlock()
	plans.collections++
	plans.watching = false
	for key, e := range plans.entries {
		if plans.points > keptPoints && plans.collections-e.needed > 2 {
			delete(plans.entries, key)
			plans.points -= key.points()
		}
	}
	watchPlans()
}

func must[T any](v T, err error) T {
	if err != nil {
		panic("poly: " + err.Error())
	}
	return v
}
