package bigint

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt"
)

var raceSizes = flag.String("shapes", "", "race math/big at these lengths in limbs, such as 30,1000")

type namedNumber struct {
	name  string
	value *big.Int
}

// specialShapes returns numbers of n limbs, most of which suit math/big.
func specialShapes(rng *rand.Rand, n int) []namedNumber {
	top := lsh(one, 64*n-3)
	scattered := func(count int) *big.Int {
		x := clone(top)
		for range count {
			x.SetBit(x, rng.IntN(64*n-3), 1)
		}
		return x
	}
	return []namedNumber{
		{"random", random(rng, n)}, {"2^k", top}, {"2^k+1", add(top, one)}, {"2^k-1", sub(top, one)},
		{"4^k-1", sub(lsh(top, 1), one)}, {"6bits", scattered(5)}, {"40bits", scattered(39)},
		{"halfzeros", lsh(random(rng, n-n/2), 64*(n/2))},
	}
}

// A heat is one call, as ours and as math/big's.
type heat func(name string, ours, theirs func())

// TestRaceShapes prints the inputs on which math/big is markedly faster:
//
//	go test ./bigint -run RaceShapes/Mul -shapes 30,1000 -v
func TestRaceShapes(t *testing.T) {
	if *raceSizes == "" {
		t.Skip("needs -shapes")
	}
	setThresholds(t, thresholdsFor(ntt.Backend()))
	for name, heats := range map[string]func(int, heat){
		"Mul": mulHeats, "Division": divisionHeats, "Sqrt": sqrtHeats, "Exp": expHeats, "Text": textHeats,
		"GCD": gcdHeats, "Ranges": rangeHeats,
	} {
		t.Run(name, func(t *testing.T) {
			count := 0
			for field := range strings.SplitSeq(*raceSizes, ",") {
				var n int
				if _, err := fmt.Sscan(field, &n); err != nil {
					t.Fatal(err)
				}
				heats(n, func(name string, ours, theirs func()) {
					const marked = 1.5
					count++
					// The best of several turns, so that a busy machine raises no alarm.
					a, b := nanoseconds(ours), nanoseconds(theirs)
					for turn := 0; turn < 9 && a > marked*b; turn++ {
						a, b = min(a, nanoseconds(ours)), min(b, nanoseconds(theirs))
					}
					if a > marked*b {
						fmt.Printf("%7.1f times slower, by %.0f ns: %s, n = %d\n", a/b, a-b, name, n)
					}
				})
			}
			fmt.Printf("%s: %d heats on %s\n", name, count, ntt.Backend())
		})
	}
}

func mulHeats(n int, run heat) {
	rng, z := newRand(), new(big.Int)
	for _, y := range specialShapes(rng, n) {
		for _, x := range []namedNumber{y, {"random", random(rng, n)}, {"long", random(rng, 10*n)}, {"short", random(rng, 12)}} {
			run("Mul "+x.name+" "+y.name, func() { Mul(z, x.value, y.value) }, func() { z.Mul(x.value, y.value) })
		}
		a, b := random(rng, 1), y.value
		run("Product 1 1 "+y.name, func() { Product(z, a, a, b) }, func() { z.Mul(z.Mul(a, a), b) })
	}
}

func divisionHeats(n int, run heat) {
	rng, q, r := newRand(), new(big.Int), new(big.Int)
	divide := func(name string, x, y *big.Int) {
		run("QuoRem "+name, func() { QuoRem(q, x, y, r) }, func() { q.QuoRem(x, y, r) })
	}
	for _, s := range specialShapes(rng, n) {
		for _, m := range []int{1, 30, n, 8 * n} {
			other := random(rng, m)
			divide(fmt.Sprintf("divisor %s, quotient of %d", s.name, m), random(rng, n+m), s.value)
			divide(fmt.Sprintf("quotient %s, divisor of %d", s.name, m), add(times(s.value, other), one), other)
		}
		divide(s.name+" squared by itself", times(s.value, s.value), s.value)
	}
}

func sqrtHeats(n int, run heat) {
	z := new(big.Int)
	for _, s := range specialShapes(newRand(), n) {
		for _, x := range []namedNumber{s, {s.name + " squared", times(s.value, s.value)}} {
			run("Sqrt "+x.name, func() { Sqrt(z, x.value) }, func() { z.Sqrt(x.value) })
		}
	}
}

func gcdHeats(n int, run heat) {
	rng, z, u, v := newRand(), new(big.Int), new(big.Int), new(big.Int)
	race := func(name string, a, b *big.Int) {
		run("GCD "+name, func() { GCD(z, nil, nil, a, b) }, func() { z.GCD(nil, nil, a, b) })
		run("GCD with cofactors "+name, func() { GCD(z, u, v, a, b) }, func() { z.GCD(u, v, a, b) })
		run("ModInverse "+name, func() { ModInverse(z, a, b) }, func() { z.ModInverse(a, b) })
		if odd := new(big.Int).SetBit(b, 0, 1); n <= 300 {
			run("Jacobi "+name, func() { Jacobi(a, odd) }, func() { big.Jacobi(a, odd) })
		}
	}
	for i, p := range euclidPairs(n) {
		race(fmt.Sprint("of pair ", i), p[0], p[1])
	}
	x := random(rng, n)
	for _, s := range specialShapes(rng, n) {
		race("of "+s.name+" and random", s.value, x)
		race("of short and "+s.name, random(rng, 3), s.value)
	}
	race("of short multiples", times(x, random(rng, 2)), times(x, random(rng, 2)))
}

func rangeHeats(n int, run heat) {
	z := new(big.Int)
	for _, count := range []int64{1, 3, 5, int64(n)} {
		for _, last := range []int64{count, 2 * count, 100 * count, 1 << 62} {
			name := fmt.Sprintf("of %d factors up to %d", count, last)
			run("MulRange "+name, func() { MulRange(z, last-count+1, last) }, func() { z.MulRange(last-count+1, last) })
			run("Binomial "+name, func() { Binomial(z, last, count) }, func() { z.Binomial(last, count) })
		}
	}
}

func expHeats(n int, run heat) {
	rng, z := newRand(), new(big.Int)
	exp := func(name string, x, y, m *big.Int) {
		run("Exp "+name, func() { Exp(z, x, y, m) }, func() { z.Exp(x, y, m) })
	}
	long := random(rng, 2)
	for _, s := range specialShapes(rng, n) {
		m := s.value
		for _, x := range []namedNumber{
			{"0", new(big.Int)}, {"-1", neg(one)}, {"2", big.NewInt(2)}, {"-3", big.NewInt(-3)},
			{"m-1", sub(m, one)}, {"m+1", add(m, one)}, {"random", random(rng, n)},
		} {
			exponents := []int64{-1, 1, 2, 5}
			if n <= 1000 || x.value.BitLen() <= 2 {
				exponents = append(exponents, 70*int64(n), 65537)
			}
			for _, y := range exponents {
				exp(fmt.Sprintf("%s**%d mod %s", x.name, y, s.name), x.value, big.NewInt(y), m)
			}
			if n <= 500 || x.value.BitLen() <= 1 {
				exp(x.name+"**long mod "+s.name, x.value, long, m)
			}
		}
		for _, y := range []int64{1, 2, 3} {
			exp(fmt.Sprintf("%s**%d", s.name, y), m, big.NewInt(y), nil)
		}
	}
	exp("2**long mod 2^k", big.NewInt(2), long, lsh(one, 64*n))
	if n <= 100 {
		exp("3**huge mod 2^k", big.NewInt(3), random(rng, 10*n), lsh(one, 64*n))
		exp("3**huge mod 7*2^k", big.NewInt(3), random(rng, 10*n), lsh(big.NewInt(7), 64*n))
	}
}

func textHeats(n int, run heat) {
	rng, z := newRand(), new(big.Int)
	parse := func(name, s string, base int) {
		run(fmt.Sprintf("SetString %s in base %d", name, base), func() { SetString(z, s, base) }, func() { z.SetString(s, base) })
	}
	for base := 2; base <= big.MaxBase; base++ {
		p := pow(base, n*newRadix(base).groupLen)
		for _, x := range []namedNumber{
			{"random", random(rng, n)}, {"power", p}, {"power-1", sub(p, one)},
			{"power+1", add(p, one)}, {"round", times(random(rng, n/4), pow(base, n*3/4*newRadix(base).groupLen))},
		} {
			if n > 30 && !slices.Contains([]int{2, 3, 10, 16, 47, 62}, base) {
				continue
			}
			run(fmt.Sprintf("Text %s in base %d", x.name, base), func() { Text(x.value, base) }, func() { x.value.Text(base) })
			parse(x.name, Text(x.value, base), base)
		}
	}
	ones := strings.Repeat("1", 19*n)
	for name, s := range map[string]string{
		"bad first": "?" + ones, "bad tenth": "111111111?" + ones, "bad last": ones + "?", "two underscores": "1__" + ones,
		"zeros": strings.Repeat("0", 19*n), "underscores": "0x" + strings.Repeat("f_", 8*n) + "f",
	} {
		for _, base := range []int{0, 2, 10, 16} {
			parse(name, s, base)
		}
	}
}
