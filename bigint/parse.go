package bigint

// Parsing.
//
// The digits are cut into groups of a limb each, least significant first, and a
// balanced tree turns that array into the number in place: the value of n groups
// fits their n limbs, and is that of the upper half, times a power of the base,
// plus that of the lower half. All nodes of a level share their power, which is
// transformed once.

import (
	"math/big"
	"math/bits"
	"strings"

	"github.com/ntt/ntt"
)

// SetString sets z to the value of s in the given base and returns (z, true),
// like [big.Int.SetString]. If s is not a number it returns (nil, false), and the
// value of z is undefined.
//
// The base is 0 or from 2 to [big.MaxBase]; SetString panics on any other. With
// base 0, a prefix 0b, 0o, 0 or 0x selects the base, which is otherwise 10, and
// single underscores may stand between digits and after the prefix.
func SetString(z *big.Int, s string, base int) (*big.Int, bool) {
	if len(s) < threshold.parseDigits || base != 0 && !validBase(base) {
		return z.SetString(s, base)
	}
	negative := s[0] == '-'
	if negative || s[0] == '+' {
		s = s[1:]
	}
	if base == 0 {
		s, base = literalDigits(s)
	}
	if s == "" {
		return nil, false
	}
	groups, ok := newRadix(base).parseGroups(strings.TrimLeft(s, "0"))
	if !ok {
		return nil, false
	}
	if powerOfTwo(base) {
		groups = newRadix(base).pack(groups)
	} else {
		newRadix(base).evaluate(groups)
	}
	return negateIf(setLimbs(z, groups), negative), true
}

// literalDigits returns the digits and base of an unsigned Go literal, or no
// digits if an underscore is out of place.
func literalDigits(s string) (digits string, base int) {
	if strings.HasPrefix(s, "_") || strings.HasSuffix(s, "_") || strings.Contains(s, "__") {
		return "", 0
	}
	base = 10
	if len(s) >= 2 && s[0] == '0' {
		switch s[1] {
		case 'b', 'B':
			s, base = s[2:], 2
		case 'o', 'O':
			s, base = s[2:], 8
		case 'x', 'X':
			s, base = s[2:], 16
		default:
			base = 8
		}
	}
	return strings.ReplaceAll(s, "_", ""), base
}

// parseGroups returns the groups of digits, least significant first, and whether
// all digits are valid.
func (r radix) parseGroups(digits string) (groups []uint64, ok bool) {
	groups = make([]uint64, ceilDiv(len(digits), r.groupLen))
	for i := range groups {
		start := max(len(digits)-r.groupLen, 0)
		if groups[i], ok = r.parse(digits[start:]); !ok {
			return nil, false
		}
		digits = digits[:start]
	}
	return groups, true
}

// pack overwrites groups with their value and returns it, for a base that is a
// power of two.
func (r radix) pack(groups []uint64) []uint64 {
	width := bits.TrailingZeros64(r.groupBase)
	packed := groups[:0]
	var pending uint64 // the next limb's low bits, of which there are filled
	filled := 0
	for _, group := range groups {
		pending |= group << filled
		if filled += width; filled >= 64 {
			packed = append(packed, pending)
			filled -= 64
			pending = group >> (width - filled)
		}
	}
	return append(packed, pending)
}

// parseLeaf is the most groups that are evaluated by Horner's rule.
const parseLeaf = 32

// A parseLevel joins two halves, the lower of which has the given length.
type parseLevel struct {
	half  int
	power factor // groupBase^half, less its low zero limbs
	zeros int
	fork  bool
}

// evaluate overwrites groups with their value.
func (r radix) evaluate(groups []uint64) {
	n := len(groups)
	if n <= parseLeaf {
		r.horner(groups)
		return
	}
	depth := bits.Len(uint((n - 1) / parseLeaf))
	leaf := ceilDiv(n, 1<<depth)
	powers := r.powers(leaf, depth)
	levels := make([]parseLevel, depth)
	workers := maxWorkers(n)
	for i := range levels {
		p, half := powers[depth-1-i], leaf<<(depth-1-i)
		levels[i] = parseLevel{
			half:  half,
			power: newFactor(ntt.Multiplier{Workers: workers}, limbs(p.significant), p.size(), 1<<i),
			zeros: p.zeros,
			fork:  shouldFork(workers, 2*half),
		}
		workers = halve(workers)
	}
	r.join(groups, make([]uint64, n), levels)
}

// join overwrites groups with their value, using as many limbs of scratch.
func (r radix) join(groups, scratch []uint64, levels []parseLevel) {
	if len(levels) == 0 {
		r.horner(groups)
		return
	}
	level, below := &levels[0], levels[1:]
	if len(groups) <= level.half {
		r.join(groups, scratch, below)
		return
	}
	lower, upper := groups[:level.half], groups[level.half:]
	if level.fork {
		fork(func() { r.join(lower, scratch, below) }, func() { r.join(upper, scratch[level.half:], below) })
	} else {
		r.join(lower, scratch, below)
		r.join(upper, scratch, below)
	}
	product := level.power.mulLimbs(scratch, trim(upper))
	clear(upper)
	addInto(groups[level.zeros:], product)
}

// horner overwrites at most parseLeaf groups with their value.
func (r radix) horner(groups []uint64) {
	var value [parseLeaf]uint64
	for i := range groups {
		value[i] = mulAddLimb(value[:i], r.groupBase, groups[len(groups)-1-i])
	}
	copy(groups, value[:])
}
