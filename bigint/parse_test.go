package bigint

import (
	"math/big"
	"strings"
	"testing"
)

func checkSetString(t *testing.T, s string, base int) {
	t.Helper()
	want, wantOK := new(big.Int).SetString(s, base)
	got, ok := SetString(big.NewInt(-1), s, base)
	if ok != wantOK || (got == nil) != (want == nil) || ok && got.Cmp(want) != 0 {
		t.Fatalf("SetString(%.50q, %d) = %v, %t, want %v, %t", s, base, brief(got), ok, brief(want), wantOK)
	}
}

// TestSetStringSyntax tries every short string over the bytes that matter.
func TestSetStringSyntax(t *testing.T) {
	setThresholds(t, eager)
	var extend func(s string, more int)
	extend = func(s string, more int) {
		for _, base := range []int{0, 10, 36, 37} {
			checkSetString(t, s, base)
		}
		if more > 0 {
			for _, c := range "018_+-bBoOxX." {
				extend(s+string(c), more-1)
			}
		}
	}
	extend("", 3)
	extend("0", 3)
	extend("-0", 3)
}

func TestSetStringOfEveryByte(t *testing.T) {
	setThresholds(t, eager)
	for base := 2; base <= big.MaxBase; base++ {
		for c := range 256 {
			checkSetString(t, string([]byte{'1', byte(c)}), base)
		}
	}
}

func TestSetStringOfLongLiterals(t *testing.T) {
	for _, body := range []string{strings.Repeat("10", 1000), strings.Repeat("1_0", 700), strings.Repeat("0", 2000)} {
		for _, prefix := range []string{"", "+", "-", "_", "0", "0_", "-0b", "0o_", "+0X", "0x__"} {
			for _, suffix := range []string{"", "_", "9", "f", " ", "\xff1"} {
				checkSetString(t, prefix+body+suffix, 0)
				checkSetString(t, prefix+body+suffix+body, 10)
			}
		}
	}
}

func FuzzSetString(f *testing.F) {
	f.Add("-0x_", "fF_0", uint8(200), "1", uint8(0))
	f.Add("+", "9999999999", uint8(255), "", uint8(10))
	f.Add("0", "7", uint8(90), "8", uint8(0))
	f.Fuzz(func(t *testing.T, head, body string, count uint8, tail string, b uint8) {
		base := int(b) % (big.MaxBase + 1)
		if base == 1 || len(body) > 200 {
			return
		}
		eagerAndTuned(t, func(t *testing.T) { checkSetString(t, head+strings.Repeat(body, int(count))+tail, base) })
	})
}
