package main

import (
	"fmt"
	"io"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/human"
)

// A benchmark races products of growing size against math/big.
type benchmark struct {
	digits   []int
	rowTime  time.Duration // spent on a row whose products are quick
	deadline time.Duration // no row starts that is likely to end after it
	mul      func(m ntt.Multiplier, z, x, y []uint64)
}

func bench(in *invocation) error {
	return benchmark{
		digits:   []int{1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6, 1e7},
		rowTime:  250 * time.Millisecond,
		deadline: 10 * time.Second,
		mul:      ntt.Multiplier.Mul,
	}.run(in.stdout)
}

func (b benchmark) run(w io.Writer) error {
	const layout = "%10s  %10s  %12s %9s  %12s %9s\n"
	if _, err := fmt.Fprintf(w, "Products of two random numbers on %s, back end %s.\n\n", cpuName(), ntt.Backend()); err != nil {
		return err
	}
	fmt.Fprintf(w, layout, "digits", "math/big", "ntt 1 thread", "speed-up", fmt.Sprint("ntt up to ", runtime.GOMAXPROCS(0)), "speed-up")
	start := time.Now()
	for i, digits := range b.digits {
		t, err := b.row(digits)
		if err != nil {
			return err
		}
		speedUp := func(ours float64) string { return fmt.Sprintf("%.1fx", t.big/ours) }
		fmt.Fprintf(w, layout, human.Count(digits), human.Seconds(t.big), human.Seconds(t.one), speedUp(t.one), human.Seconds(t.all), speedUp(t.all))

		if i+1 < len(b.digits) {
			// Karatsuba's exponent is that of math/big, and bounds ours.
			next := (t.big + t.one + t.all) * math.Pow(float64(b.digits[i+1])/float64(digits), math.Log2(3))
			if time.Since(start).Seconds()+next > b.deadline.Seconds() {
				break
			}
		}
	}
	_, err := fmt.Fprintln(w, "\nEvery product matched math/big's.")
	return err
}

// timings holds the seconds for a product by math/big, by ntt on one thread,
// and by ntt on all.
type timings struct{ big, one, all float64 }

// row gives the three contestants turns, and keeps the best turn of each.
func (b benchmark) row(digits int) (timings, error) {
	n := int(math.Ceil(float64(digits) * math.Log2(10) / 64))
	x, y := randomLimbs(n), randomLimbs(n)
	bigX, bigY, want := toInt(x), toInt(y), new(big.Int)
	z := make([]uint64, 2*n)

	const turns = 5
	turn := b.rowTime / (3 * turns)
	t := timings{math.Inf(1), math.Inf(1), math.Inf(1)}
	for start := time.Now(); ; {
		t.big = min(t.big, secondsEach(turn, func() { want.Mul(bigX, bigY) }))
		for workers, best := range []*float64{0: &t.all, 1: &t.one} {
			clear(z)
			m := ntt.Multiplier{Workers: workers}
			b.mul(m, z, x, y) // untimed, as it builds tables and maps scratch
			*best = min(*best, secondsEach(turn, func() { b.mul(m, z, x, y) }))
			if toInt(z).Cmp(want) != 0 {
				return t, fmt.Errorf("wrong product at %s digits on back end %s: please report this, with the output of 'ntt info'",
					human.Count(digits), ntt.Backend())
			}
		}
		if time.Since(start) >= b.rowTime {
			return t, nil
		}
	}
}

// secondsEach repeats job for at least the given time.
func secondsEach(atLeast time.Duration, job func()) float64 {
	start := time.Now()
	for count := 0; ; {
		for range count/4 + 1 {
			job()
			count++
		}
		if elapsed := time.Since(start); elapsed > atLeast {
			return elapsed.Seconds() / float64(count)
		}
	}
}

func randomLimbs(n int) []uint64 {
	x := make([]uint64, n)
	for i := range x {
		x[i] = rand.Uint64()
	}
	return x
}

func toInt(x []uint64) *big.Int {
	words := make([]big.Word, 0, len(x)*64/bits.UintSize)
	for _, limb := range x {
		for shift := 0; shift < 64; shift += bits.UintSize {
			words = append(words, big.Word(limb>>shift))
		}
	}
	return new(big.Int).SetBits(words)
}
