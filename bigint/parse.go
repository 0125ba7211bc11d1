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
	"slices"
	"strings"
	"unsafe"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/parallel"
	"github.com/ntt/ntt/internal/words"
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
	// As in math/big, a bad byte costs no more than reading up to it.
	if base == 0 {
		s, base = literalDigits(s)
	} else if leadingDigits(s, base) < len(s) {
		return nil, false
	}
	if s == "" {
		return nil, false
	}
	return negateIf(newRadix(base).setDigits(z, strings.TrimLeft(s, "0")), negative), true
}

// literalDigits returns the digits and base of an unsigned Go literal, or no
// digits if it is not one.
func literalDigits(s string) (digits string, base int) {
	base = 10
	if len(s) >= 2 && s[0] == '0' {
		switch s[1] {
		case 'b', 'B':
			s, base = strings.TrimPrefix(s[2:], "_"), 2
		case 'o', 'O':
			s, base = strings.TrimPrefix(s[2:], "_"), 8
		case 'x', 'X':
			s, base = strings.TrimPrefix(s[2:], "_"), 16
		default:
			base = 8
		}
	}
	n := leadingDigits(s, base)
	if n == len(s) {
		return s, base
	}
	if n == 0 {
		return "", 0
	}
	values := digitValuesIn(base)
	isDigit := func(i int) bool { return i < len(s) && int(values[s[i]]) < base }
	for i := n; i < len(s); i++ {
		if !isDigit(i) && (s[i] != '_' || !isDigit(i+1)) {
			return "", 0
		}
	}
	kept := make([]byte, 0, len(s))
	for _, c := range []byte(s) {
		if c != '_' {
			kept = append(kept, c)
		}
	}
	return unsafe.String(&kept[0], len(kept)), base
}

// setDigits sets z to the value of valid digits and returns z, which keeps its
// storage if that fits.
func (r radix) setDigits(z *big.Int, digits string) *big.Int {
	n := words.CeilDiv(len(digits), r.groupLen)
	if n <= parseLeaf {
		var buffer [parseLeaf]uint64
		groups := r.parseGroups(buffer[:n], digits)
		if powerOfTwo(int(r.base)) {
			return copyLimbs(z, r.pack(groups))
		}
		r.horner(groups)
		return copyLimbs(z, groups)
	}
	groups := r.parseGroups(room(z, n, one, one), digits)
	if powerOfTwo(int(r.base)) {
		groups = r.pack(groups)
	} else {
		r.evaluate(groups)
	}
	return deliver(z, setLimbs(new(big.Int), groups))
}

// parseGroups fills groups from the digits, least significant first, and returns it.
func (r radix) parseGroups(groups []uint64, digits string) []uint64 {
	for i := range groups {
		start := max(len(digits)-r.groupLen, 0)
		groups[i], digits = r.parse(digits[start:]), digits[:start]
	}
	return groups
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

// evaluate overwrites more than parseLeaf groups with their value.
func (r radix) evaluate(groups []uint64) {
	n := len(groups)
	depth := bits.Len(uint((n - 1) / parseLeaf))
	leaf := words.CeilDiv(n, 1<<depth)
	powers := r.powers(leaf, depth)
	levels := make([]parseLevel, depth)
	rootWorkers := maxWorkers(n)
	for i := range levels {
		workers := workersAt(i, rootWorkers)
		p, half := powers[depth-1-i], leaf<<(depth-1-i)
		levels[i] = parseLevel{
			half:  half,
			power: newFactor(ntt.Multiplier{Workers: workers}, limbs(p.significant), p.size(), 1<<i),
			zeros: p.zeros,
			fork:  shouldFork(workers, 2*half),
		}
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
		parallel.Fork(func() { r.join(lower, scratch, below) }, func() { r.join(upper, scratch[level.half:], below) })
	} else {
		r.join(lower, scratch, below)
		r.join(upper, scratch, below)
	}
	product := level.power.mulLimbs(scratch, words.Trim(upper))
	clear(upper)
	addInto(groups[level.zeros:], product)
}

// horner overwrites groups with their value, in quadratic time.
func (r radix) horner(groups []uint64) {
	slices.Reverse(groups)
	for i, group := range groups {
		groups[i] = mulAddLimb(groups[:i], r.groupBase, group)
	}
}
