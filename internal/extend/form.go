package extend

import (
	"math/bits"

	"github.com/ntt/ntt/internal/words"
)

// A form is a way to hold the digits of a number: as pieces, in consecutive rows.
type form struct {
	pieces [][]piece // of each digit
	// digitsRead is the most digits that any sum takes in this form.
	digitsRead int
	firstRow   int
}

// newForm cuts the digits below each prime evenly, into the fewest pieces of at most so many bits.
func newForm(primes []uint64, longest int) form {
	f := form{pieces: make([][]piece, len(primes))}
	for i, q := range primes {
		length := bits.Len64(q)
		size := words.CeilDiv(length, words.CeilDiv(length, longest))
		for shift := 0; shift < length; shift += size {
			f.pieces[i] = append(f.pieces[i], piece{uint64(shift), 1<<size - 1})
		}
	}
	return f
}

// rows counts the pieces of the first so many digits.
func (f *form) rows(digits int) (n int) {
	for _, pieces := range f.pieces[:digits] {
		n += len(pieces)
	}
	return n
}

// piecesRead returns those of a digit, if any sum takes them.
func (f *form) piecesRead(digit int) []piece {
	if digit >= f.digitsRead {
		return nil
	}
	return f.pieces[digit]
}

// integerForm has the longest pieces that add up to less than the radix.
func (k *Kernels) integerForm(primes []uint64) form {
	for longest := k.RadixBits; ; longest-- {
		if f := newForm(primes, longest); f.addsUpTo(primes, 1<<k.RadixBits-1) {
			return f
		}
	}
}

// addsUpTo reports whether the pieces of any number add up to at most limit.
func (f *form) addsUpTo(primes []uint64, limit uint64) bool {
	for i, q := range primes {
		for _, p := range f.pieces[i] {
			largest := min(p.mask, (q-1)>>p.shift)
			if largest > limit {
				return false
			}
			limit -= largest
		}
	}
	return true
}

// floatForm has the fewest pieces that a kernel on doubles takes, or none.
func (k *Kernels) floatForm(primes []uint64) form {
	for i, kernel := range k.CombineFloats {
		if f := newForm(primes, kernel.pieceBits); f.rows(len(primes)) <= i+1 {
			return f
		}
	}
	return form{}
}
