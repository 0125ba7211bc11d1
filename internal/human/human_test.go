package human

import "testing"

func TestSeconds(t *testing.T) {
	for seconds, want := range map[float64]string{
		1.234e-9: "1.23 ns", 9.996e-6: "10.0 µs", 12.34e-6: "12.3 µs", 0.1234: "123 ms", 0.9996: "1.00 s", 1234: "1234 s",
	} {
		if got := Seconds(seconds); got != want {
			t.Errorf("Seconds(%v) = %q, want %q", seconds, got, want)
		}
	}
}

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", 12_003_045: "12,003,045"} {
		if got := Count(n); got != want {
			t.Errorf("Count(%d) = %q, want %q", n, got, want)
		}
	}
}
