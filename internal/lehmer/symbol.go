package lehmer

// A Symbol follows a Jacobi symbol through the steps of a pair, by their quotients
// modulo 4. The symbol is at all times ± that of one number over the other, which is
// odd. The bits of a Symbol are the sign, which number is below, and both modulo 4.
type Symbol uint8

const (
	aIsBelow Symbol = 1 << (4 + iota)
	negated
	symbols = 1 << 6
)

// NewSymbol starts from (a/b), given the low limbs. It means nothing unless b is odd.
func NewSymbol(a, b uint64) Symbol { return Symbol(a&3 | b&3<<2) }

// Sign returns the symbol that s started from, once both numbers are 1.
func (s Symbol) Sign() int {
	if s&negated != 0 {
		return -1
	}
	return 1
}

// Step returns s after a -= q*b on side 0, or b -= q*a on side 1.
func (s Symbol) Step(side int, q uint64) Symbol { return transitions[side][uint8(s)<<2|uint8(q&3)] }

// Four subtractions leave a Symbol that stands for the same value, so q counts modulo 4.
var transitions = func() (table [2][4 * symbols]Symbol) {
	for side := range table {
		for start := range Symbol(symbols) {
			for q, s := 0, start; q < 4; q, s = q+1, s.subtract(side) {
				table[side][4*int(start)+q] = s
			}
		}
	}
	return table
}()

// subtract is Step for q = 1.
func (s Symbol) subtract(side int) Symbol {
	x, y := s>>(2*side)&3, s>>(2-2*side)&3 // x becomes x - y
	if (s&aIsBelow != 0) == (side == 0) {
		// x is below. An odd y takes its place, by reciprocity. For an even y, (y/x)
		// and (y/(x-y)) differ just if y is 2 and x is 3 modulo 4.
		if y&1 == 1 {
			s ^= aIsBelow
		}
		if x == 3 && y >= 2 {
			s ^= negated
		}
	}
	return s&^(3<<(2*side)) | (x-y)&3<<(2*side)
}
