package bigint

import (
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ntt/ntt/internal/scratch"
)

// An operation is called with its results first and its operands after them.
type operation struct {
	name       string
	results    int
	operands   []*big.Int
	ours, want func(v []*big.Int) *big.Int
}

func operations(n int) []operation {
	rng := newRand()
	x, y := neg(random(rng, 2*n+2)), random(rng, n)
	first := func(z, _ *big.Int) *big.Int { return z }
	type args = []*big.Int
	binary := func(name string, ours, want func(z, x, y *big.Int) *big.Int) operation {
		return operation{name, 1, args{x, y},
			func(v args) *big.Int { return ours(v[0], v[1], v[2]) },
			func(v args) *big.Int { return want(v[0], v[1], v[2]) }}
	}
	division := func(name string, ours, want func(z, x, y, r *big.Int) (_, _ *big.Int)) operation {
		return operation{name, 2, args{x, y},
			func(v args) *big.Int { return first(ours(v[0], v[2], v[3], v[1])) },
			func(v args) *big.Int { return first(want(v[0], v[2], v[3], v[1])) }}
	}
	exp := func(operands ...*big.Int) operation {
		return operation{"Exp", 1, operands,
			func(v args) *big.Int { return Exp(v[0], v[1], v[2], v[3]) },
			func(v args) *big.Int { return v[0].Exp(v[1], v[2], v[3]) }}
	}
	return []operation{
		binary("Mul", Mul, (*big.Int).Mul),
		binary("Quo", Quo, (*big.Int).Quo),
		binary("Rem", Rem, (*big.Int).Rem),
		binary("Mod", Mod, (*big.Int).Mod),
		binary("Div", Div, (*big.Int).Div),
		{"GCD", 3, args{x, y},
			func(v args) *big.Int { return GCD(v[0], v[1], v[2], v[3], v[4]) },
			func(v args) *big.Int { return v[0].GCD(v[1], v[2], v[3], v[4]) }},
		{"ModInverse", 1, args{y, lsh(one, 64*n)},
			func(v args) *big.Int { return ModInverse(v[0], v[1], v[2]) },
			func(v args) *big.Int { return v[0].ModInverse(v[1], v[2]) }},
		{"Root", 1, args{raise(y, 3)},
			func(v args) *big.Int { return Root(v[0], v[1], 3) },
			func(v args) *big.Int { return v[0].Set(y) }},
		{"MulRange", 1, nil,
			func(v args) *big.Int { return MulRange(v[0], 1, int64(5*n)) },
			func(v args) *big.Int { return v[0].Set(new(big.Int).MulRange(1, int64(5*n))) }},
		{"Binomial", 1, nil,
			func(v args) *big.Int { return Binomial(v[0], 1000, int64(n)) },
			func(v args) *big.Int { return v[0].Binomial(1000, int64(n)) }},
		binary("Product", func(z, x, y *big.Int) *big.Int { return Product(z, x, y) }, (*big.Int).Mul),
		division("QuoRem", QuoRem, (*big.Int).QuoRem),
		division("DivMod", DivMod, (*big.Int).DivMod),
		exp(x, big.NewInt(5), y),
		exp(x, big.NewInt(21), y),
		exp(x, big.NewInt(3), new(big.Int)),
		{"Sqrt", 1, args{y},
			func(v args) *big.Int { return Sqrt(v[0], v[1]) },
			func(v args) *big.Int { return v[0].Sqrt(v[1]) }},
	}
}

// arguments returns new results, and copies of the operands that have room to
// hold any result.
func (op operation) arguments() (v []*big.Int) {
	for range op.results {
		v = append(v, big.NewInt(-3))
	}
	for _, x := range op.operands {
		v = append(v, lsh(one, 4*op.operands[0].BitLen()).Set(x))
	}
	return v
}

// TestResultsOutliveTemporaries repeats each operation on other operands, which
// overwrites the recycled memory that the first call used.
func TestResultsOutliveTemporaries(t *testing.T) {
	setThresholds(t, eager)
	others := operations(41)
	for i, op := range operations(40) {
		got, want := op.arguments(), op.arguments()
		op.ours(got)
		others[i].ours(others[i].arguments())
		op.want(want)
		for j := range op.results {
			expect(t, op.name, got[j], want[j])
		}
	}
}

func TestMulIntoSharedStorage(t *testing.T) {
	x := random(newRand(), 8*threshold.mul)
	top := high(x, 6*threshold.mul)
	want := times(top, top)
	expect(t, "Mul", Mul(x, top, top), want)
}

func panicOf(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestPanicsAreMathBigs(t *testing.T) {
	x, zero, z, r := pow(7, 100000), new(big.Int), new(big.Int), new(big.Int)
	digits := strings.Repeat("1", 10000)
	for i, c := range [][2]func(){
		{func() { QuoRem(z, x, zero, r) }, func() { z.QuoRem(x, zero, r) }},
		{func() { DivMod(z, x, zero, r) }, func() { z.DivMod(x, zero, r) }},
		{func() { Quo(z, x, zero) }, func() { z.Quo(x, zero) }},
		{func() { Rem(z, x, zero) }, func() { z.Rem(x, zero) }},
		{func() { Mod(z, x, zero) }, func() { z.Mod(x, zero) }},
		{func() { Div(z, x, zero) }, func() { z.Div(x, zero) }},
		{func() { ModInverse(z, neg(x), zero) }, func() { z.ModInverse(neg(x), zero) }},
		{func() { Jacobi(x, big.NewInt(-6)) }, func() { big.Jacobi(x, big.NewInt(-6)) }},
		{func() { Jacobi(x, zero) }, func() { big.Jacobi(x, zero) }},
		{func() { Append(x, nil, 63) }, func() { x.Append(nil, 63) }},
		{func() { Sqrt(z, neg(x)) }, func() { z.Sqrt(neg(x)) }},
		{func() { Text(x, 0) }, func() { x.Text(0) }},
		{func() { Text(x, 63) }, func() { x.Text(63) }},
		{func() { SetString(z, digits, 1) }, func() { z.SetString(digits, 1) }},
		{func() { SetString(z, digits, 63) }, func() { z.SetString(digits, 63) }},
	} {
		if got, want := panicOf(c[0]), panicOf(c[1]); got == nil || got != want {
			t.Errorf("case %d panics with %v, want %v", i, got, want)
		}
	}
}

func TestExpRefusesHugePowers(t *testing.T) {
	for _, y := range []*big.Int{big.NewInt(maxPowerBits / 3 * 2), lsh(one, 63), lsh(one, 64)} {
		z := big.NewInt(5)
		if got, _ := panicOf(func() { Exp(z, big.NewInt(-3), y, nil) }).(string); !strings.HasPrefix(got, "bigint:") {
			t.Errorf("Exp(-3, %v) panics with %q", y, got)
		}
		expect(t, "z after a refusal", z, big.NewInt(5))
	}
}

// TestPanicsLeakNoLoans makes each loan of each operation fail in turn.
func TestPanicsLeakNoLoans(t *testing.T) {
	setThresholds(t, eager)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	defer func() { borrow, giveBack = scratch.Get, (*scratch.Buffer).Release }()
	var untilFailure, onLoan atomic.Int64
	borrow = func(n int) *scratch.Buffer {
		if untilFailure.Add(-1) == 0 {
			panic("no memory")
		}
		onLoan.Add(1)
		return scratch.Get(n)
	}
	giveBack = func(b *scratch.Buffer) {
		onLoan.Add(-1)
		b.Release()
	}
	x := random(newRand(), 600)
	calls := map[string]func(){"Text": func() { Text(x, 10) }}
	for i, op := range operations(8) {
		calls[fmt.Sprint(op.name, i)] = func() { op.ours(op.arguments()) }
	}
	for name, call := range calls {
		for failing := int64(1); untilFailure.Load() <= 0 || failing == 1; failing++ {
			untilFailure.Store(failing)
			if got := panicOf(call); (got == "no memory") != (untilFailure.Load() <= 0) || onLoan.Load() != 0 {
				t.Fatalf("%s, where loan %d fails, panics with %v and keeps %d loans", name, failing, got, onLoan.Load())
			}
		}
	}
}
