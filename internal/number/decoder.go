package number

import (
	"bufio"
	"encoding/binary"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A decoder yields the characters of UTF-8 or UTF-16 text, with every kind of
// line end as '\n', and with no byte-order mark.
type decoder struct {
	in      *bufio.Reader
	utf16   binary.ByteOrder // nil for UTF-8
	at      Position         // of the next character
	afterCR bool
	err     error // what stopped the look for a byte-order mark
}

func newDecoder(r io.Reader) *decoder {
	d := &decoder{in: bufio.NewReader(r), at: Position{1, 1}}
	head, err := d.in.Peek(3)
	d.err = err
	marked := func(mark string) bool {
		if !strings.HasPrefix(string(head), mark) {
			return false
		}
		d.in.Discard(len(mark))
		return true
	}
	// Without a mark, UTF-16 shows in the zero half of its first character.
	switch {
	case marked("\xef\xbb\xbf"):
	case marked("\xff\xfe"), len(head) >= 2 && head[0] != 0 && head[1] == 0:
		d.utf16 = binary.LittleEndian
	case marked("\xfe\xff"), len(head) >= 2 && head[0] == 0 && head[1] != 0:
		d.utf16 = binary.BigEndian
	}
	return d
}

// next returns a character and its position, or io.EOF and the end's position.
func (d *decoder) next() (rune, Position, error) {
	c, err := d.decode()
	if c == '\n' && d.afterCR {
		c, err = d.decode()
	}
	at := d.at
	d.afterCR = c == '\r'
	if c == '\r' || c == '\n' {
		d.at = Position{at.Line + 1, 1}
		return '\n', at, nil
	}
	d.at.Column++
	return c, at, err
}

// digits is a short cut for the bulk of a file. After a digit, it returns some
// of the digits that follow, or none. They are valid until the next call.
func (d *decoder) digits(base int) []byte {
	if d.utf16 != nil {
		return nil
	}
	buffered, _ := d.in.Peek(d.in.Buffered())
	n := 0
	for n < len(buffered) && isDigit(rune(buffered[n]), base) {
		n++
	}
	d.in.Discard(n)
	d.at.Column += int64(n)
	return buffered[:n]
}

// decode returns utf8.RuneError for bytes that encode no character.
func (d *decoder) decode() (rune, error) {
	if d.err != nil && d.in.Buffered() == 0 {
		return 0, d.err // a terminal reports its end only once
	}
	if d.utf16 == nil {
		c, _, err := d.in.ReadRune()
		return c, err
	}
	unit, err := d.in.Peek(2)
	if len(unit) == 1 && err == io.EOF {
		return utf8.RuneError, nil
	}
	if err != nil {
		return 0, err
	}
	c := rune(d.utf16.Uint16(unit))
	d.in.Discard(2)
	if utf16.IsSurrogate(c) { // no number has one, so its pair is not needed
		return utf8.RuneError, nil
	}
	return c, nil
}
