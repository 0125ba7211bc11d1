package bigint

import (
	"math/big"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/internal/words"
)

var text string // makes a result escape

func skipIfInstrumented(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool {
		return s.Key == "-race" || s.Key == "-gcflags"
	}) {
		t.Skip("this build allocates differently")
	}
}

// TestSmallCallsAllocateAsMathBig has its operands on the stack, so that one that
// escapes counts as an allocation.
func TestSmallCallsAllocateAsMathBig(t *testing.T) {
	skipIfInstrumented(t)
	z, r := lsh(one, 1000), lsh(one, 1000)
	for name, c := range map[string][2]func(){
		"Mul":        {func() { Mul(z, big.NewInt(7), big.NewInt(3)) }, func() { z.Mul(big.NewInt(7), big.NewInt(3)) }},
		"Quo":        {func() { Quo(z, big.NewInt(7), big.NewInt(3)) }, func() { z.Quo(big.NewInt(7), big.NewInt(3)) }},
		"Rem":        {func() { Rem(z, big.NewInt(7), big.NewInt(3)) }, func() { z.Rem(big.NewInt(7), big.NewInt(3)) }},
		"Mod":        {func() { Mod(z, big.NewInt(-7), big.NewInt(3)) }, func() { z.Mod(big.NewInt(-7), big.NewInt(3)) }},
		"QuoRem":     {func() { QuoRem(z, big.NewInt(7), big.NewInt(3), r) }, func() { z.QuoRem(big.NewInt(7), big.NewInt(3), r) }},
		"DivMod":     {func() { DivMod(z, big.NewInt(-7), big.NewInt(3), r) }, func() { z.DivMod(big.NewInt(-7), big.NewInt(3), r) }},
		"Div":        {func() { Div(z, big.NewInt(-7), big.NewInt(3)) }, func() { z.Div(big.NewInt(-7), big.NewInt(3)) }},
		"GCD":        {func() { GCD(z, r, nil, big.NewInt(7), big.NewInt(3)) }, func() { z.GCD(r, nil, big.NewInt(7), big.NewInt(3)) }},
		"ModInverse": {func() { ModInverse(z, big.NewInt(7), big.NewInt(3)) }, func() { z.ModInverse(big.NewInt(7), big.NewInt(3)) }},
		"Jacobi":     {func() { Jacobi(big.NewInt(7), big.NewInt(3)) }, func() { big.Jacobi(big.NewInt(7), big.NewInt(3)) }},
		"MulRange":   {func() { MulRange(z, 3, 7) }, func() { z.MulRange(3, 7) }},
		"Binomial":   {func() { Binomial(z, 9, 4) }, func() { z.Binomial(9, 4) }},
		"Append":     {func() { Append(big.NewInt(77), make([]byte, 0, 9), 10) }, func() { big.NewInt(77).Append(make([]byte, 0, 9), 10) }},
		"Sqrt":       {func() { Sqrt(z, big.NewInt(77)) }, func() { z.Sqrt(big.NewInt(77)) }},
		"Text":       {func() { text = Text(big.NewInt(77), 10) }, func() { text = big.NewInt(77).Text(10) }},
		"power":      {func() { Exp(z, big.NewInt(7), big.NewInt(3), nil) }, func() { z.Exp(big.NewInt(7), big.NewInt(3), nil) }},
		"Exp": {
			func() { Exp(z, big.NewInt(7), big.NewInt(3), big.NewInt(11)) },
			func() { z.Exp(big.NewInt(7), big.NewInt(3), big.NewInt(11)) },
		},
		"Product": {
			func() { Product(z, big.NewInt(7), big.NewInt(3), big.NewInt(11)) },
			func() { z.Mul(z.Mul(big.NewInt(7), big.NewInt(3)), big.NewInt(11)) },
		},
		"SetString": {
			func() { SetString(z, "123456789012345678901234567890", 10) },
			func() { z.SetString("123456789012345678901234567890", 10) },
		},
		"literal": {func() { SetString(z, "0x1234_5678_9abc", 0) }, func() { z.SetString("0x1234_5678_9abc", 0) }},
		"local receiver": {
			func() { var z big.Int; Exp(&z, Mod(&z, Mul(&z, one, one), one), one, one) },
			func() { var z big.Int; z.Exp(z.Mod(z.Mul(one, one), one), one, one) },
		},
		"local cofactors": {
			func() { var z, x, y big.Int; GCD(&z, &x, &y, one, ModInverse(&z, one, big.NewInt(5))) },
			func() { var z, x, y big.Int; z.GCD(&x, &y, one, z.ModInverse(one, big.NewInt(5))) },
		},
	} {
		if got, want := testing.AllocsPerRun(10, c[0]), testing.AllocsPerRun(10, c[1]); got > want {
			t.Errorf("%s allocates %v times, and math/big %v", name, got, want)
		}
	}
}

// TestLongOperandsAreOnTheHeap checks what detach relies on.
func TestLongOperandsAreOnTheHeap(t *testing.T) {
	var length int
	if testing.AllocsPerRun(1, func() {
		var x big.Int
		words := [stackLimbs + 1]big.Word{stackLimbs: 1}
		length += x.SetBits(words[:]).BitLen()
	}) == 0 {
		t.Error("SetBits leaves words on the stack")
	}
	for n := range stackLimbs + 2 {
		if x := random(newRand(), n); overwrites(x, detach(x)) != (n > stackLimbs) {
			t.Errorf("detach is wrong to copy, or not to copy, %d limbs", n)
		}
	}
}

func TestResultsKeepTheirStorage(t *testing.T) {
	if wordsPerLimb != 1 {
		t.Skip("long results are converted from limbs")
	}
	for _, n := range []int{1, 3, threshold.mul, threshold.exp, threshold.div} {
		for _, op := range operations(n) {
			if op.name == "Exp" && n < threshold.div {
				continue // math/big's swaps z's storage with its temporaries
			}
			v, storage := op.arguments(), make([][]big.Word, op.results)
			for i := range storage {
				storage[i] = make([]big.Word, 8*n+20)
				v[i].SetBits(storage[i][:0])
			}
			op.ours(v)
			for i := range storage {
				if !words.Overlap(storage[i], v[i].Bits()[:1]) {
					t.Errorf("%s of %d limbs drops the storage of result %d", op.name, n, i)
				}
			}
		}
	}
}

// TestSetStringKeepsStorage gives z just the words that the value needs.
func TestSetStringKeepsStorage(t *testing.T) {
	for _, base := range []int{2, 10, 16, 62} {
		for _, n := range []int{8, 9, 19, 20, 38, 39, 64, 600, 620, 3000} {
			s := strings.Repeat("1", n)
			want, _ := new(big.Int).SetString(s, base)
			storage := make([]big.Word, len(want.Bits()))
			z, _ := SetString(new(big.Int).SetBits(storage[:0]), s, base)
			expect(t, "SetString", z, want)
			if &z.Bits()[0] != &storage[0] {
				t.Errorf("%d digits in base %d drop the storage of z", n, base)
			}
		}
	}
}
