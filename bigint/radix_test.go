package bigint

import (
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
			if got, ok := parseEight(digits), areEightDigits(digits); got != x || !ok {
				t.Fatalf("parseEight of %08d = %d, %t", x, got, ok)
			}
		}
	}
}

func TestAreEightDigits(t *testing.T) {
	for _, others := range []string{"00000000", "99999999"} {
		for i := range others {
			for c := range 256 {
				s := []byte(others)
				s[i] = byte(c)
				if ok := areEightDigits(binary.LittleEndian.Uint64(s)); ok != ('0' <= c && c <= '9') {
					t.Fatalf("areEightDigits(%q) reports %t", s, ok)
				}
			}
		}
	}
}
