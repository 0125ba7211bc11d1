package bigint

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"testing"
)

// TestEightDigits covers every value of each half, which are converted apart.
func TestEightDigits(t *testing.T) {
	for half := range uint64(1e4) {
		for _, x := range []uint64{half*1e4 + 9999, 9999e4 + half, half * 10001} {
			digits := formatEight(x)
			if got := binary.LittleEndian.AppendUint64(nil, digits); string(got) != fmt.Sprintf("%08d", x) {
				t.Fatalf("formatEight(%d) = %q", x, got)
			}
			if got := parseEight(digits&lowNibbles, 10); got != x {
				t.Fatalf("parseEight of %08d = %d", x, got)
			}
		}
	}
}

func TestAreEightDigits(t *testing.T) {
	for base := 2; base <= 36; base++ {
		numerals, letters := digitLimits(uint64(base))
		for i := range 16 {
			s := bytes.Repeat([]byte{alphabet[i/8*(base-1)]}, 8)
			for c := range 256 {
				s[i%8] = byte(c)
				x, want := binary.LittleEndian.Uint64(s), int(digitValuesIn(base)[c]) < base
				if areEightDigits(x, numerals, letters) != want || base <= 10 && areEightNumerals(x, numerals) != want {
					t.Fatalf("%q is misjudged in base %d", s, base)
				}
			}
		}
	}
}
