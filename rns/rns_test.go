package rns

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/testkit"
)

func eachBackend(f func()) {
	defer func(saved isa.Set) { activeSet = saved }(activeSet)
	for _, activeSet = range isa.Runnable() {
		f()
	}
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func number(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

func productOf(primes []uint64) *big.Int {
	product := number(1)
	for _, q := range primes {
		product.Mul(product, number(q))
	}
	return product
}

// randomPrimes returns distinct primes that are 1 modulo order, of random sizes.
func randomPrimes(r *rand.Rand, count int, order uint64) (primes []uint64) {
	for len(primes) < count {
		bits := [...]int{2 + r.IntN(61), 2 + r.IntN(61), 32, 45, 50, 52, 61, 62}[r.IntN(8)]
		near := uint64(1)<<bits - 1 - r.Uint64N(1<<r.IntN(bits))
		if q := testkit.PrimeFrom(near, 0, order); q > 2 && !slices.Contains(primes, q) {
			primes = append(primes, q)
		}
	}
	return primes
}

// centredNumbers returns n numbers within Q/2 of zero. Many
// are at the ends of that range, or next to zero.
func centredNumbers(r *rand.Rand, primes []uint64, n int) []*big.Int {
	largest := new(big.Int).Rsh(productOf(primes), 1)
	least := new(big.Int).Neg(largest)
	span := new(big.Int).Sub(largest, least)
	x := make([]*big.Int, n)
	for i := range x {
		random := testkit.IntOf(testkit.RandomWords(r, len(primes)+1, 0))
		random.Mod(random, span).Add(random, least)
		x[i] = [...]*big.Int{largest, least, big.NewInt(r.Int64N(3) - 1), random}[min(r.IntN(6), 3)]
	}
	return x
}

func residues(primes []uint64, x []*big.Int) [][]uint64 {
	rows := make([][]uint64, len(primes))
	for i, q := range primes {
		rows[i] = make([]uint64, len(x))
		for j := range x {
			rows[i][j] = new(big.Int).Mod(x[j], number(q)).Uint64()
		}
	}
	return rows
}

// lazily adds multiples of the primes to their rows, often the largest allowed.
func lazily(r *rand.Rand, primes []uint64, rows [][]uint64) [][]uint64 {
	for i, q := range primes {
		for j := range rows[i] {
			rows[i][j] += min(r.Uint64N(12), 7>>(q>>61)) * q
		}
	}
	return rows
}

func fenced(t *testing.T, r *rand.Rand, rows [][]uint64) (copies [][]uint64) {
	for _, row := range rows {
		copies = append(copies, guard.Copy(t, guard.Sides[r.IntN(2)], row))
	}
	return copies
}

func junk(rows, n int) (x [][]uint64) {
	for range rows {
		x = append(x, testkit.Junk(n))
	}
	return x
}

func fill(dst, src [][]uint64) {
	for i := range dst {
		copy(dst[i], src[i])
	}
}

func wantRows(t *testing.T, got, want [][]uint64, call string, primes ...[]uint64) {
	t.Helper()
	for i := range want {
		testkit.WantWords(t, got[i], want[i], "%v, %s with %d, row %d", activeSet, call, primes, i)
	}
}

func checkExtend(t *testing.T, r *rand.Rand, from, to []uint64, n int) {
	t.Helper()
	x := centredNumbers(r, from, n)
	src, want := fenced(t, r, lazily(r, from, residues(from, x))), residues(to, x)
	dst := fenced(t, r, want)
	eachBackend(func() {
		fill(dst, junk(len(to), n))
		must(NewExtender(from, to)).Extend(dst, src)
		wantRows(t, dst, want, "Extend", from, to)
	})
}

// dividends returns numbers whose remainders are those of centredNumbers, and their quotients.
func dividends(r *rand.Rand, keep, drop []uint64, n int) (x, quotients []*big.Int) {
	x, quotients = centredNumbers(r, drop, n), make([]*big.Int, n)
	for i := range x {
		quotients[i] = testkit.IntOf(testkit.RandomWords(r, len(keep), 0))
		multiple := productOf(drop)
		x[i] = multiple.Mul(multiple, quotients[i]).Add(multiple, x[i])
	}
	return x, quotients
}

// checkDivide divides coefficients, or values if it has plans. Some rows are in place.
func checkDivide(t *testing.T, r *rand.Rand, keep, drop []uint64, n int, plans []*ntt.Plan) {
	t.Helper()
	primes := slices.Concat(keep, drop)
	x, quotients := dividends(r, keep, drop, n)
	rows, want := residues(primes, x), residues(keep, quotients)
	for i, plan := range plans {
		if plan.Forward(rows[i], rows[i]); i < len(keep) {
			plan.Forward(want[i], want[i])
		}
	}
	src, dst := fenced(t, r, lazily(r, primes, rows)), fenced(t, r, want)
	for i := range dst {
		if r.IntN(2) == 0 {
			dst[i] = src[i]
		}
	}
	eachBackend(func() {
		fill(dst, junk(len(keep), n))
		fill(src, rows)
		if d := must(NewDivider(keep, drop)); plans == nil {
			d.Divide(dst, src)
		} else {
			d.DivideTransformed(dst, src, plans)
		}
		wantRows(t, dst, want, "division", keep, drop)
		wantRows(t, src[len(keep):], rows[len(keep):], "the dropped rows after division", keep, drop)
	})
}

func newPlans(primes []uint64, n int) (plans []*ntt.Plan) {
	for _, q := range primes {
		plans = append(plans, must(ntt.NewNegacyclic(must(ntt.NewModulus(q)), n)))
	}
	return plans
}

func checkAll(t *testing.T, r *rand.Rand, sources, targets, n int) {
	t.Helper()
	primes := randomPrimes(r, sources+targets, 2)
	checkExtend(t, r, primes[:sources], primes[sources-r.IntN(2):], n)
	checkDivide(t, r, primes[sources:], primes[:sources], n, nil)
	n = 1 << r.IntN(8)
	primes = randomPrimes(r, sources+targets, 2*uint64(n))
	checkDivide(t, r, primes[sources:], primes[:sources], n, newPlans(slices.Concat(primes[sources:], primes[:sources]), n))
}

func TestAgainstBig(t *testing.T) {
	r := testkit.NewRandom()
	for round := range testkit.Short(3, 30) {
		checkAll(t, r, 1+round%6, r.IntN(5), r.IntN(100))
	}
	checkAll(t, r, 2, 1, 0)
	checkAll(t, r, 2, 1, testkit.Short(1100, 3333))
	checkAll(t, r, testkit.Short(9, 70), 2, 40)
}

func FuzzRNS(f *testing.F) {
	f.Add(uint64(1), uint8(2), uint8(3), uint8(37))
	f.Fuzz(func(t *testing.T, seed uint64, sources, targets, n uint8) {
		checkAll(t, rand.New(rand.NewPCG(seed, 0)), 1+int(sources%16), int(targets%8), int(n))
	})
}

// So many primes have more pieces than the IFMA kernels take.
func TestThousandsOfPrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("the tables take quadratic time")
	}
	primes := must(ntt.FindPrimes(42, 2, 2051))
	from, to := primes[1:], []uint64{primes[0], 1<<62 - 57}
	x := centredNumbers(testkit.NewRandom(), from, 3)
	dst := junk(len(to), len(x))
	must(NewExtender(from, to)).Extend(dst, residues(from, x))
	wantRows(t, dst, residues(to, x), "Extend")
}

func TestConstructorErrors(t *testing.T) {
	for _, c := range []struct {
		sources, targets []uint64
		want             error
		words            string
	}{
		{nil, []uint64{5}, ntt.ErrLength, "no primes"},
		{[]uint64{5, 7, 5}, nil, ntt.ErrModulus, "5 is repeated"},
		{[]uint64{2}, []uint64{5}, ntt.ErrModulus, "2 is too small"},
		{[]uint64{5}, []uint64{0}, ntt.ErrModulus, "0 is too small"},
		{[]uint64{5}, []uint64{7, 15}, ntt.ErrNotPrime, "15"},
		{[]uint64{1<<62 + 135}, []uint64{7}, ntt.ErrTooLarge, "4611686018427388039 is not below 2^62"},
	} {
		e, extenderErr := NewExtender(c.sources, c.targets)
		d, dividerErr := NewDivider(c.targets, c.sources)
		for _, err := range []error{extenderErr, dividerErr} {
			if e != nil || d != nil || !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.words) {
				t.Errorf("from %d to %d: error %v, want %v about %q", c.sources, c.targets, err, c.want, c.words)
			}
		}
	}
	if _, err := NewDivider([]uint64{5, 7}, []uint64{7}); !errors.Is(err, ntt.ErrModulus) {
		t.Errorf("keeping and dropping a prime: error %v", err)
	}
}

func TestMistakes(t *testing.T) {
	type rows = [][]uint64
	e, d := must(NewExtender([]uint64{17}, []uint64{41, 73})), must(NewDivider([]uint64{41, 73}, []uint64{17}))
	all := testkit.Repeated(7, 20)
	a, b, c, y, z := all[:4], all[4:8], all[8:12], all[12:16], all[16:]
	plans := newPlans([]uint64{41, 73, 17}, 4)
	with := func(last *ntt.Plan) func() {
		return func() { d.DivideTransformed(rows{y, z}, rows{a, b, c}, []*ntt.Plan{plans[0], plans[1], last}) }
	}
	for _, c := range []struct {
		words string
		do    func()
	}{
		{"not from NewExtender", func() { new(Extender).Extend(nil, nil) }},
		{"not from NewDivider", func() { new(Divider).Divide(nil, nil) }},
		{"dst has length 1, want 2", func() { e.Extend(rows{y}, rows{a}) }},
		{"src has length 2, want 3", func() { d.Divide(rows{y, z}, rows{a, b}) }},
		{"dst[1] has length 3, want 4", func() { e.Extend(rows{y, z[1:]}, rows{a}) }},
		{"src[2] has length 3, want 4", func() { d.Divide(rows{y, z}, rows{a, b, c[1:]}) }},
		{"dst[0] overlaps src[0]", func() { e.Extend(rows{a, z}, rows{a}) }},
		{"dst[1] overlaps dst[0]", func() { e.Extend(rows{y, all[15:19]}, rows{a}) }},
		{"dst[0] overlaps src[0]", func() { d.Divide(rows{all[1:5], z}, rows{a, y, c}) }},
		{"dst[0] overlaps src[1]", func() { d.Divide(rows{b, z}, rows{a, b, c}) }},
		{"plans has length 2, want 3", func() { d.DivideTransformed(rows{y, z}, rows{a, b, c}, plans[:2]) }},
		{"plans[2] is not one of 4 points modulo 17", with(nil)},
		{"plans[2] is not one of 4 points modulo 17", with(new(ntt.Plan))},
		{"plans[2] is not one of 4 points modulo 17", with(plans[0])},
		{"plans[2] is not one of 4 points modulo 17", with(newPlans([]uint64{17}, 8)[0])},
	} {
		testkit.WantPanicIn(t, "rns", c.words, c.do)
	}
	testkit.WantWords(t, all, testkit.Repeated(7, 20), "after the panics")
	if check.Enabled {
		c[3] = 8 * 17
		testkit.WantPanicIn(t, "rns", "Extender.Extend: src[0][3] = 136 ", func() { e.Extend(rows{y, z}, rows{c}) })
		testkit.WantPanicIn(t, "rns", "Divider.Divide: src[2][3] = 136 ", func() { d.Divide(rows{y, z}, rows{a, b, c}) })
	}
}

// A workload is a call of each method, on rows that it is given.
type workload struct {
	primes []uint64
	e      *Extender
	d      *Divider
	plans  []*ntt.Plan
}

func newWorkload(n int) workload {
	primes := append(must(ntt.FindPrimes(30, 2*uint64(n), 1)), must(ntt.FindPrimes(62, 2*uint64(n), 2))...)
	return workload{primes, must(NewExtender(primes[:2], primes[2:])), must(NewDivider(primes[:1], primes[1:])), newPlans(primes, n)}
}

func (w workload) rows(n int) [][]uint64 {
	return residues(w.primes, centredNumbers(testkit.NewRandom(), w.primes, n))
}

func (w workload) calls(x [][]uint64) [3]func() {
	return [...]func(){
		func() { w.d.DivideTransformed(x[:1], x, w.plans) },
		func() { w.d.Divide(x[:1], x) },
		func() { w.e.Extend(x[2:], x[:2]) },
	}
}

func run(calls [3]func()) {
	for _, call := range calls {
		call()
	}
}

func TestNoAllocation(t *testing.T) {
	if testkit.RaceEnabled {
		t.Skip("the race detector empties pools")
	}
	for _, n := range []int{16, 1 << 14}[:testkit.Short(1, 2)] {
		calls := newWorkload(n).calls([][]uint64{make([]uint64, n), make([]uint64, n), make([]uint64, n)})
		if count := testing.AllocsPerRun(5, func() { run(calls) }); count != 0 {
			t.Errorf("%v allocations for %d points", count, n)
		}
	}
}

func TestScratchIsZeroed(t *testing.T) {
	const n = 64
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so there is one pool of each size
	w := newWorkload(n)
	x := w.rows(n)
	for _, call := range w.calls(x) {
		runtime.GC()
		runtime.GC() // which empties the pools
		call()
		for size := n; size <= 32*n; size *= 2 {
			testkit.WantWords(t, scratch.Get(size).Words, make([]uint64, size), "scratch")
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	const n = 64
	w := newWorkload(n)
	want := w.rows(n)
	run(w.calls(want))
	results := [][][]uint64{w.rows(n), w.rows(n), w.rows(n)}
	var group sync.WaitGroup
	for _, x := range results {
		group.Add(1)
		go func() {
			defer group.Done()
			run(w.calls(x))
		}()
	}
	group.Wait()
	for _, x := range results {
		wantRows(t, x, want, "a concurrent call")
	}
}
