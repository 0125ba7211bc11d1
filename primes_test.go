package ntt

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"
)

// ProbablyPrime is exact below 2^64.
func isPrimeByBig(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

func TestFindPrimesFindsEverySmallOne(t *testing.T) {
	for bits := 2; bits <= 11; bits++ {
		for _, order := range []uint64{1, 2, 3, 4, 15, 16, 256, 1 << 10, 1 << 11, math.MaxUint64} {
			var want []uint64
			for p := uint64(1)<<bits - 1; p > 1<<(bits-1); p -= 2 {
				if (p-1)%order == 0 && isPrimeByBig(p) {
					want = append(want, p)
				}
			}
			if got, err := FindPrimes(bits, order, len(want)); err != nil || !slices.Equal(got, want) {
				t.Errorf("FindPrimes(%d, %d) = %v, %v, want %v", bits, order, got, err, want)
			}
			if got, err := FindPrimes(bits, order, len(want)+1); got != nil || !errors.Is(err, ErrTooLarge) {
				t.Errorf("one more than FindPrimes(%d, %d) has = %v, %v", bits, order, got, err)
			}
		}
	}
}

func TestFindPrimesSkipsNone(t *testing.T) {
	const order = 1 << 10
	for bits := 17; bits <= 64; bits++ {
		var want []uint64
		for p := uint64(1)<<bits - order + 1; len(want) < 3; p -= order {
			if isPrimeByBig(p) {
				want = append(want, p)
			}
		}
		if got, err := FindPrimes(bits, order, 3); err != nil || !slices.Equal(got, want) {
			t.Errorf("FindPrimes(%d) = %v, %v, want %v", bits, got, err, want)
		}
	}
}

func TestFindPrimesErrors(t *testing.T) {
	for _, c := range []struct {
		bits  int
		order uint64
		count int
		want  error
	}{
		{1, 2, 1, ErrModulus}, {65, 2, 1, ErrModulus}, {-1, 2, 1, ErrModulus},
		{30, 0, 1, ErrLength}, {30, 2, -1, ErrLength},
		{64, 2, maxPrimeCount + 1, ErrTooLarge}, {64, 1 << 63, 1, ErrTooLarge}, {64, math.MaxUint64, 1, ErrTooLarge},
	} {
		if _, err := FindPrimes(c.bits, c.order, c.count); !errors.Is(err, c.want) {
			t.Errorf("%+v: error %v", c, err)
		}
	}
}

func TestPrimes(t *testing.T) {
	primes := Primes()
	if len(primes) != 5 || primes[0] != 0x2000001400000001 || !slices.IsSorted(primes) {
		t.Errorf("Primes() = %#x", primes)
	}
}
