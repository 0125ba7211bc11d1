// Package number reads an integer from text, as people and programs save one.
//
// A number is an optional sign, an optional 0x, and digits. It may be wrapped
// over lines, with or without backslashes, and grouped by spaces, by underscores
// or by commas in threes. Whatever could mean something else is an error.
package number

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/bits"
	"os"
)

// MaxBytes is the length of the longest text: 2 GiB, or 64 MiB where addresses
// have 32 bits.
const MaxBytes int64 = 64 << 20 << (bits.UintSize / 64 * 5)

// ErrTooLarge is the error for text longer than MaxBytes.
var ErrTooLarge = fmt.Errorf("longer than the limit of %d MiB", MaxBytes>>20)

// A SyntaxError says where text stops being a number, and why.
type SyntaxError struct {
	Position
	Reason string
}

// A Position counts lines and characters from 1.
type Position struct{ Line, Column int64 }

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
}

// Read returns the number that r holds. It stops at the first fault, and refuses
// a file that is too large before it reads any.
func Read(r io.Reader) (*big.Int, error) { return read(r, MaxBytes) }

func read(r io.Reader, limit int64) (*big.Int, error) {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > limit {
			return nil, ErrTooLarge
		}
	}
	limited := &io.LimitedReader{R: r, N: limit + 1}
	text := newDecoder(limited)
	p := parser{base: 10}
	for {
		c, at, err := text.next()
		switch {
		case err == nil:
			err = p.feed(c, at)
		case limited.N == 0:
			err = ErrTooLarge
		case errors.Is(err, io.EOF):
			return p.finish(at)
		}
		if err != nil {
			return nil, err
		}
		if p.amidDigits() {
			p.takeDigits(text.digits(p.base))
		}
	}
}
