package bigfloat

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/ntt/ntt/bigint"
)

// shortText is the most bits and exponent, together, with which printing is left to
// math/big. Tests lower it.
var shortText int64 = 300

// Text returns x in the given format, like [big.Float.Text]. The formats are 'e', 'E',
// 'f', 'g', 'G', 'x', 'p' and 'b'. prec counts the digits after the point, or for 'g' and
// 'G' all of them; if it is negative, there are the fewest that tell x from its neighbours.
func Text(x *big.Float, format byte, prec int) string {
	e, read := int64(x.MantExp(nil)), x.Prec()
	if prec >= 0 && format != 'b' {
		read = x.MinPrec()
	}
	if !inReach(x, x, x) || int64(read)+max(e, -e) <= shortText || format == 'x' || format == 'p' {
		return x.Text(format, prec) // linear in hexadecimal
	}
	w := newWorkspace(uint64(x.Prec()) + uint64(max(e, -e)))
	defer w.release()
	sign := ""
	if x.Signbit() {
		sign = "-"
	}
	var d decimal
	switch places := int64(min(prec, maxPlaces)); {
	case format == 'b':
		e = w.split(&w.x, x, x.Prec())
		return sign + bigint.Text(&w.x, 10) + "p" + signed(e, 1)
	case !strings.ContainsRune("eEfgG", rune(format)):
		return new(big.Float).Text(format, 0)
	case prec < 0:
		d = w.shortest(x)
	case format == 'f':
		d = w.expand(x, places+1)
		d = d.round(d.point + places)
	case format == 'e' || format == 'E':
		d = w.significant(x, places+1)
	default:
		d = w.significant(x, max(places, 1))
	}
	return d.layOut(sign, format, prec)
}

// maxPlaces is more digits than any big.Float has, or than a string can.
const maxPlaces = min(1<<33, math.MaxInt)

// layOut formats d, which has been rounded for that.
func (d decimal) layOut(sign string, format byte, prec int) string {
	count, places := int64(len(d.digits)), int64(prec)
	if format == 'g' || format == 'G' {
		// An exponent takes over where zeros would pad the digits that were asked for.
		limit := max(places, 1)
		if prec < 0 {
			limit = 6
		}
		if places = -1; d.point < -3 || d.point > limit {
			format -= 'g' - 'e'
		} else {
			format = 'f'
		}
	}
	var suffix string
	if format != 'f' {
		suffix, d.point = string(format)+signed(d.point-1, 2), 1
	}
	if places < 0 {
		places = max(count-d.point, 0)
	}
	var b strings.Builder
	whole := max(d.point, 1)
	b.Grow(len(sign) + int(whole+1+places) + len(suffix))
	b.WriteString(sign)
	d.write(&b, d.point-whole, d.point)
	if places > 0 {
		b.WriteByte('.')
		d.write(&b, d.point, d.point+places)
	}
	b.WriteString(suffix)
	return b.String()
}

// write writes the digits of d in [from, to), with zeros before and after those it has.
func (d decimal) write(b *strings.Builder, from, to int64) {
	zeros := func(n int64) {
		const run = "0000000000000000000000000000000000000000000000000000000000000000"
		for ; n > 0; n -= int64(len(run)) {
			b.WriteString(run[:min(n, int64(len(run)))])
		}
	}
	count := int64(len(d.digits))
	zeros(min(to, 0) - from)
	b.WriteString(d.digits[min(max(from, 0), count):min(max(to, 0), count)])
	zeros(to - max(from, count))
}

// signed returns an exponent with its sign, and with at least one or two digits.
func signed(e int64, width int) string {
	sign, digits := "+", strconv.FormatInt(max(e, -e), 10)
	if e < 0 {
		sign = "-"
	}
	return sign + "0"[:max(width-len(digits), 0)] + digits
}
