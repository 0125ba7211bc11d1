package bigint

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// checkText compares Text with math/big's, and parses that back.
func checkText(t *testing.T, x *big.Int, base int) {
	t.Helper()
	want := x.Text(base)
	if got := Text(x, base); got != want {
		i := 0
		for i < min(len(got), len(want)) && got[i] == want[i] {
			i++
		}
		t.Fatalf("Text(%v, %d) has %d bytes, want %d; from byte %d: %.30q, want %.30q",
			brief(x), base, len(got), len(want), i, got[i:], want[i:])
	}
	if !smallText(x, base) && strings.Contains(want, "0000000000") && newRadix(base).text(x) != want {
		t.Fatalf("the tree prints the round number %v wrongly in base %d", brief(x), base)
	}
	if size(x) < 100 && string(Append(x, append(make([]byte, 0, 40), "x="...), base)) != "x="+want {
		t.Fatalf("Append(%v, %d) differs from Text", brief(x), base)
	}
	z, _ := SetString(big.NewInt(-1), want, base)
	expect(t, "SetString of Text", z, x, big.NewInt(int64(base)))
}

// digitRuns returns a number of n digits, nearly all in runs of the least or the
// greatest, which bring θ to its extremes.
func digitRuns(rng *rand.Rand, n, base int) *big.Int {
	var s strings.Builder
	for s.Len() < n {
		s.WriteByte(alphabet[1+rng.IntN(base-1)])
		s.WriteString(strings.Repeat(string(alphabet[rng.IntN(2)*(base-1)]), rng.IntN(1+n>>rng.IntN(6))))
	}
	x, _ := new(big.Int).SetString(s.String()[:n], base)
	return x
}

func checkDigitPatterns(t *testing.T, n, base int) {
	t.Helper()
	rng, p := newRand(), pow(base, n)
	half := new(big.Int).Rsh(p, 1)
	for _, x := range []*big.Int{p, sub(p, one), neg(add(p, one)), half, sub(half, one), digitRuns(rng, n, base), neg(digitRuns(rng, n, base))} {
		checkText(t, x, base)
	}
}

func TestTextOfRoundNumbers(t *testing.T) {
	setThresholds(t, eager)
	rng := newRand()
	for _, base := range []int{3, 10, 12, 61} {
		for _, n := range []int{0, 1, 2, 5} {
			x := times(add(random(rng, n), one), pow(base, 20*newRadix(base).groupLen))
			checkText(t, neg(x), base)
			checkText(t, add(x, lsh(pow(base, 100), x.BitLen()*7/8)), base) // it only looks round
			checkText(t, sub(big.NewInt(-7654321), x), base)
			if _, _, places := newRadix(base).cutRound(add(x, one)); (places > 0) != (n < 3) {
				t.Errorf("%d places are cut from %d limbs and 20 of zeros in base %d", places, n, base)
			}
		}
	}
}

func TestTextInEveryBase(t *testing.T) {
	setThresholds(t, eager)
	rng := newRand()
	for base := 2; base <= big.MaxBase; base++ {
		for _, n := range append(unlessShort(40, 700), 0, 1, 2, 170) {
			checkText(t, random(rng, n), base)
		}
		for _, groups := range append(unlessShort(330), 3) {
			checkDigitPatterns(t, groups*newRadix(base).groupLen, base)
		}
	}
}

func TestTextAroundThresholds(t *testing.T) {
	rng, r := newRand(), newRadix(10)
	for _, n := range around(threshold.text) {
		for _, x := range shapes(rng, n) {
			checkText(t, x, 10)
		}
	}
	// Where a chunk or a level is added, to either tree.
	leaf, _ := r.treeShape(1 << 20)
	groups := []int{parseLeaf, 2 * parseLeaf, 2 * leaf, 3 * leaf, 4 * leaf, 6 * leaf, 8 * leaf}
	for _, g := range append(groups, unlessShort(32*parseLeaf, 32*leaf, 96*leaf)...) {
		for _, n := range around(g*r.groupLen - 1) {
			checkDigitPatterns(t, n, 10)
		}
	}
	for _, n := range around(threshold.parseDigits) {
		checkDigitPatterns(t, n, 10)
	}
}

// TestTextLevels checks what the error bound assumes: a guard limb at each level,
// and a nudge of 1/8 to 1/4.
func TestTextLevels(t *testing.T) {
	for base := 3; base <= big.MaxBase; base++ {
		r := newRadix(base)
		leaf, depth := r.treeShape(1000)
		for _, level := range textLevels(r.powers(leaf, depth+1), leaf*r.groupLen, 1, 1) {
			p := pow(base, level.digits)
			if level.fraction <= size(p) {
				t.Errorf("base %d: %d digits have no guard limb", base, level.digits)
			}
			y := make([]uint64, level.fraction)
			level.nudge(y, true)
			if got := times(setLimbs(new(big.Int), y), p).BitLen() - 64*level.fraction; got != -2 {
				t.Errorf("base %d: a nudge to %d digits moves θ by just under 2^%d", base, level.digits, got)
			}
			// The least fraction whose digits are not all zeros is just above 1/P.
			if least := new(big.Int).Quo(lsh(one, 64*level.fraction), p); !level.isZero(y) || level.isZero(limbs(add(least, one))) {
				t.Errorf("base %d: zeros are misjudged at %d digits", base, level.digits)
			}
		}
	}
}

func TestTextOfNil(t *testing.T) {
	if got := Text(nil, 99); got != "<nil>" {
		t.Errorf("Text(nil) = %q", got)
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte{0xff, 0xff}, uint16(20001), true, uint8(8), uint16(0))
	f.Add([]byte{1}, uint16(0), false, uint8(8), uint16(9000))
	f.Add([]byte{9, 9}, uint16(64), false, uint8(60), uint16(2000))
	f.Fuzz(func(t *testing.T, a []byte, gap uint16, negative bool, b uint8, zeros uint16) {
		base := 2 + int(b)%(big.MaxBase-1)
		x := times(stretch(a, gap, negative), pow(base, int(zeros)%20000))
		eagerAndTuned(t, func(t *testing.T) {
			checkText(t, x, base)
			checkText(t, sub(x, one), base)
		})
	})
}
