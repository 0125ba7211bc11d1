package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A nameList is a flag that chooses some of the known names, in any letter case.
type nameList struct{ known, chosen []string }

func (l *nameList) String() string { return strings.Join(l.chosen, ",") }

func (l *nameList) Set(text string) error {
	l.chosen = nil
	for name := range strings.SplitSeq(text, ",") {
		i := slices.IndexFunc(l.known, func(k string) bool { return strings.EqualFold(k, name) })
		if i < 0 {
			return fmt.Errorf("this build has no %q, only %s", name, strings.Join(l.known, ", "))
		}
		l.chosen = append(l.chosen, l.known[i])
	}
	return nil
}

// A sizeList is a flag that holds positive integers.
type sizeList []int

func mustSizes(text string) sizeList {
	var l sizeList
	if err := l.Set(text); err != nil {
		panic("bench: " + err.Error())
	}
	return l
}

func (l *sizeList) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]int(*l)), "[]"), " ", ",")
}

func (l *sizeList) Set(text string) error {
	*l = nil
	for item := range strings.SplitSeq(text, ",") {
		var v []int
		for field := range strings.SplitSeq(item, ":") {
			n, ok := parseSize(field)
			if !ok {
				return fmt.Errorf("%q is not a positive size", field)
			}
			v = append(v, n)
		}
		switch {
		case len(v) == 1:
			*l = append(*l, v[0])
		case len(v) == 3 && v[2] >= 2:
			*l = append(*l, geometric(v[0], v[1], v[2])...)
		default:
			return fmt.Errorf("%q is not FROM:TO:COUNT with a count of at least 2", item)
		}
	}
	return nil
}

// parseSize reads 300, 10k, 3M, 64Ki, 8Mi or 2^12, and then an optional offset
// such as +1.
func parseSize(text string) (n int, ok bool) {
	offset := 0
	if i := strings.IndexAny(text, "+-"); i >= 0 {
		var err error
		if offset, err = strconv.Atoi(text[i:]); err != nil {
			return 0, false
		}
		text = text[:i]
	}
	if exponent, found := strings.CutPrefix(text, "2^"); found {
		e, err := strconv.ParseUint(exponent, 10, 6)
		n = 1<<e + offset
		return n, err == nil && e < 63 && n > 0
	}
	digits := strings.TrimRight(text, "kKMi")
	unit := map[string]int{"": 1, "k": 1e3, "M": 1e6, "Ki": 1 << 10, "Mi": 1 << 20}[text[len(digits):]]
	count, err := strconv.Atoi(digits)
	n = count*unit + offset
	return n, err == nil && unit > 0 && count <= math.MaxInt/unit && n > 0
}

func geometric(from, to, count int) []int {
	series := make([]int, count)
	for i := range series {
		series[i] = int(math.Round(float64(from) * math.Pow(float64(to)/float64(from), float64(i)/float64(count-1))))
	}
	return slices.Compact(series)
}
