package bigfloat

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

var modes = []big.RoundingMode{
	big.ToNearestEven, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf,
}

// leaveNothing sends every regular operand past math/big, until the test ends.
func leaveNothing(t testing.TB) {
	bits, text := shortBits, shortText
	shortBits, shortText = 0, 0
	t.Cleanup(func() { shortBits, shortText = bits, text })
}

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// rounds returns n, or a tenth of it under -short.
func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

// mantissa returns an integer of n bits: random ones, or long runs, which lead to ties.
func mantissa(rng *rand.Rand, n int) *big.Int {
	m, bit, change := new(big.Int), uint(1), []int{2, 2, 30, n}[rng.IntN(4)]
	for i := n - 1; i >= 0; i-- {
		if m.SetBit(m, i, bit); rng.IntN(change) == 0 {
			bit ^= 1
		}
	}
	return m
}

// exactly returns m*2^e, with the precision of m's length.
func exactly(m *big.Int, e int) *big.Float {
	x := new(big.Float).SetPrec(uint(m.BitLen())).SetInt(m)
	return x.SetMantExp(x, e)
}

// random returns a number of either sign, with n bits and an exponent within spread of zero.
func random(rng *rand.Rand, n, spread int) *big.Float {
	x := exactly(mantissa(rng, n), rng.IntN(2*spread+1)-spread-n)
	if rng.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

// state describes all that can be seen of x.
func state(x *big.Float) string {
	return fmt.Sprintf("%s (%d bits, %v, %v)", x.Text('p', 0), x.Prec(), x.Mode(), x.Acc())
}

// outcome returns the state of z after a call, and any panic.
func outcome(z *big.Float, call func() *big.Float) (description string) {
	defer func() { description = fmt.Sprintf("%s%s, %#v", description, state(z), recover()) }()
	if call() != z {
		return "another variable and "
	}
	return ""
}

func receiver(prec uint, mode big.RoundingMode) *big.Float {
	return new(big.Float).SetPrec(prec).SetMode(mode)
}

func specials() (all []*big.Float) {
	for _, s := range []string{"0", "-0", "Inf", "-Inf", "3", "-3"} {
		x, _ := receiver(4000, big.ToZero).SetString(s)
		all = append(all, x)
	}
	return append(all, new(big.Float))
}
