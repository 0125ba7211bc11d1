// Package human formats quantities for people to read.
package human

import (
	"fmt"
	"strconv"
)

// Seconds formats a time to three significant digits.
func Seconds(seconds float64) string {
	v, units := seconds*1e9, []string{"ns", "µs", "ms", "s"}
	for v >= 999.5 && len(units) > 1 {
		v, units = v/1000, units[1:]
	}
	decimals := 0
	switch {
	case v < 9.995:
		decimals = 2
	case v < 99.95:
		decimals = 1
	}
	return fmt.Sprintf("%.*f %s", decimals, v, units[0])
}

// Count formats n >= 0 with commas.
func Count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}
