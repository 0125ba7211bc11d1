package bigint

import (
	"fmt"
	"math/big"
	"slices"
	"testing"
)

// A signature is a function whose results come first among its arguments, and a
// reference that returns new numbers, or nil if the results are to stay unchanged.
type signature struct {
	name              string
	results, operands int
	call              func(v []*big.Int) *big.Int
	reference         func(x []*big.Int) []*big.Int
}

func signatures() []signature {
	type args = []*big.Int
	binary := func(name string, ours, theirs func(z, x, y *big.Int) *big.Int) signature {
		return signature{name, 1, 2,
			func(v args) *big.Int { return ours(v[0], v[1], v[2]) },
			func(x args) args { return args{theirs(new(big.Int), x[0], x[1])} }}
	}
	division := func(name string, ours, theirs func(z, x, y, r *big.Int) (_, _ *big.Int)) signature {
		return signature{name, 2, 2,
			func(v args) *big.Int { z, _ := ours(v[0], v[2], v[3], v[1]); return z },
			func(x args) args { z, r := theirs(new(big.Int), x[0], x[1], new(big.Int)); return args{z, r} }}
	}
	return []signature{
		binary("Mul", Mul, (*big.Int).Mul),
		binary("Quo", Quo, (*big.Int).Quo),
		binary("Rem", Rem, (*big.Int).Rem),
		binary("Mod", Mod, (*big.Int).Mod),
		binary("Div", Div, (*big.Int).Div),
		binary("ModInverse", ModInverse, (*big.Int).ModInverse),
		{"GCD", 3, 2,
			func(v args) *big.Int { GCD(v[2], v[1], v[0], v[3], v[4]); return v[0] },
			func(x args) args {
				var z, u, v big.Int
				z.GCD(&u, &v, x[0], x[1])
				return args{&v, add(&u, new(big.Int)), &z} // a zero may be negative
			}},
		{"Root", 1, 1,
			func(v args) *big.Int { return Root(v[0], v[1], 3) },
			func(x args) args { return args{Root(new(big.Int), x[0], 3)} }},
		division("QuoRem", QuoRem, (*big.Int).QuoRem),
		division("DivMod", DivMod, (*big.Int).DivMod),
		{"Product", 1, 3,
			func(v args) *big.Int { return Product(v[0], v[1:]...) },
			func(x args) args { return args{times(times(x[0], x[1]), x[2])} }},
		{"tree", 1, 2,
			func(v args) *big.Int { return Product(v[0], v[1], v[2], v[2], v[1]) },
			func(x args) args { return args{times(times(x[0], x[1]), times(x[0], x[1]))} }},
		{"Sqrt", 1, 1,
			func(v args) *big.Int { return Sqrt(v[0], v[1]) },
			func(x args) args { return args{new(big.Int).Sqrt(x[0])} }},
		{"power", 1, 2,
			func(v args) *big.Int { return Exp(v[0], v[1], v[2], nil) },
			func(x args) args { return args{new(big.Int).Exp(x[0], x[1], nil)} }},
		{"Exp", 1, 3,
			func(v args) *big.Int { return Exp(v[0], v[1], v[2], v[3]) },
			func(x args) args { return args{new(big.Int).Exp(new(big.Int).Mod(x[0], x[2]), x[1], x[2])} }},
	}
}

// partitions returns each way to make n arguments the same variables: for each
// argument, the first one that it is.
func partitions(n int) (all [][]int) {
	if n == 0 {
		return [][]int{nil}
	}
	for _, p := range partitions(n - 1) {
		for first := range n {
			if first == n-1 || p[first] == first {
				all = append(all, append(slices.Clone(p), first))
			}
		}
	}
	return all
}

// feasible reports whether the operands give a result, and soon.
func (s signature) feasible(x []*big.Int) bool {
	switch s.name {
	case "Sqrt":
		return x[0].Sign() >= 0
	case "power":
		return x[1].BitLen() <= 8
	case "Exp":
		return size(x[1]) <= 4
	}
	return true
}

// checkAliasing calls s with every sign of each operand, and every choice of
// arguments that are the same variable. Operands that are the same take the value
// of the first. It then does so again with variables that only share their words.
func (s signature) checkAliasing(t *testing.T, operands ...*big.Int) {
	t.Helper()
	for signs := range 1 << s.operands {
		known := map[string][]*big.Int{}
		for _, first := range partitions(s.results + s.operands) {
			x, sources := make([]*big.Int, s.operands), make([]int, s.operands)
			for i := range x {
				sources[i] = slices.Index(first[s.results:], first[s.results+i])
				x[i] = negateIf(clone(operands[sources[i]]), signs>>sources[i]&1 == 1)
			}
			if !s.feasible(x) {
				continue
			}
			key := fmt.Sprint(sources)
			if known[key] == nil {
				known[key] = s.reference(x)
			}
			s.checkCall(t, first, x, known[key], false)
			if first[1%s.results] == 1%s.results && first[s.results-1] == s.results-1 { // two results cannot share words
				s.checkCall(t, first, x, known[key], true)
			}
		}
	}
}

func (s signature) checkCall(t *testing.T, first []int, x, want []*big.Int, onlyWords bool) {
	t.Helper()
	v := make([]*big.Int, len(first))
	for i := len(v) - 1; i >= 0; i-- {
		switch twin := i + 1 + slices.Index(first[i+1:], first[i]); {
		case twin > i && onlyWords:
			v[i] = move(new(big.Int), v[twin])
		case twin > i:
			v[i] = v[twin]
		case i >= s.results:
			v[i] = new(big.Int).SetBits(make([]big.Word, 0, 4*len(x[0].Bits())+4)).Set(x[i-s.results])
		default:
			v[i] = big.NewInt(-3)
		}
	}
	name, before := fmt.Sprintf("%s, aliased as %v (words only: %t), of ", s.name, first, onlyWords), clone(v[0])
	got := s.call(v)
	if want[0] == nil {
		expect(t, name, got, nil, x...)
		want = []*big.Int{before}
	} else if got != v[0] {
		t.Fatalf("%s%v does not return z", name, brief(x...))
	}
	for i := range v {
		switch {
		case i >= s.results && first[i] >= s.results:
			expect(t, "an operand after "+name, v[i], x[i-s.results], x...)
		case i < s.results && !slices.Contains(first[i+1:s.results], first[i]): // the later result wins
			expect(t, name, v[i], want[i], x...)
		}
	}
}

// TestAliasing goes to both sides of each threshold that picks a path. They are
// set low, so that the references are quick.
func TestAliasing(t *testing.T) {
	low := eager
	low.mul, low.divisor, low.quotient, low.div, low.sqrt, low.power, low.exp, low.gcd, low.fork = 6, 5, 3, 7, 6, 8, 5, 3, 30
	rng := newRand()
	r := func(n int) *big.Int { return random(rng, n) }
	two, five := big.NewInt(2), big.NewInt(5)
	divisions := [][]*big.Int{
		{one, two}, {r(3), r(1)}, {r(2), r(3)}, {r(30), r(4)}, {r(30), r(5)}, {r(32), r(30)}, {r(33), r(30)},
		{r(13), r(7)}, {r(14), r(7)}, {r(40), lsh(r(9), 200)}, {r(40), lsh(one, 1000)}, {r(60), sub(lsh(one, 2600), one)},
		{lsh(pow(7, 200), 900), pow(7, 200)},
	}
	cases := map[string][][]*big.Int{
		"Mul":        {{r(1), r(3)}, {r(5), r(9)}, {r(6), r(9)}, {lsh(r(3), 400), r(9)}, {r(9), sub(lsh(one, 2600), one)}},
		"Product":    {{r(1), r(1), r(1)}, {r(3), r(2), five}, {r(20), r(1), r(20)}},
		"tree":       {{r(16), r(16)}, {r(32), r(1)}},
		"Sqrt":       {{one}, {r(5)}, {r(6)}, {pow(7, 300)}, {sub(pow(7, 300), one)}, {lsh(one, 2000)}},
		"Root":       {{five}, {r(6)}, {pow(7, 300)}},
		"GCD":        {{big.NewInt(15), five}, {r(2), r(2)}, {r(4), r(3)}},
		"ModInverse": {{two, five}, {r(4), pow(2, 200)}, {pow(3, 200), pow(3, 190)}},
		"power":      {{five, two}, {r(7), one}, {r(7), two}, {r(1), five}, {r(2), five}, {big.NewInt(200), big.NewInt(99)}},
		"Exp": {
			{two, one, big.NewInt(7)}, {five, five, r(7)}, {one, five, r(7)}, {r(9), one, r(7)}, {r(20), five, r(6)},
			{r(4), r(1), r(4)}, {r(5), r(1), r(5)}, {r(6), five, r(6)}, {r(7), five, r(7)},
			{r(4), r(2), lsh(one, 250)}, {r(7), r(2), lsh(one, 500)}, {r(7), r(2), lsh(r(2), 300)},
		},
	}
	for name, th := range map[string]thresholds{"low": low, "eager": eager} {
		if name == "eager" && testing.Short() {
			continue
		}
		t.Run(name, func(t *testing.T) {
			setThresholds(t, th)
			for _, s := range signatures() {
				list := cases[s.name]
				if list == nil {
					list = divisions
				}
				for _, operands := range list {
					s.checkAliasing(t, operands...)
				}
			}
		})
	}
}

func TestDivModIntoItsDivisor(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		y := big.NewInt(2)
		z, m := DivMod(new(big.Int), big.NewInt(-1), y, y)
		expect(t, "quotient", z, big.NewInt(-1))
		expect(t, "modulus", m, one)
	})
}
