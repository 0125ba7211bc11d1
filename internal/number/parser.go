package number

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ntt/ntt/bigint"
)

// A mark is a character and its position. The zero mark is none.
type mark struct {
	c  rune
	at Position
}

func (m mark) fail(format string, args ...any) error {
	return &SyntaxError{m.at, fmt.Sprintf(format, args...)}
}

// A parser takes a number a character at a time. Line ends count for nothing, so
// a number may be wrapped anywhere after its first digit or its 0x.
type parser struct {
	negative bool
	base     int
	digits   strings.Builder

	previous  mark // the character before this one
	sign      mark // one that no digit has followed yet
	separator mark // likewise, a comma or an underscore
	backslash mark // likewise
	continued bool // the backslash's line has ended
	blank     mark // a space or tab that follows the number on its line
	started   bool // the line has had more than blanks

	grouping rune // ' ', '_' or ',', once digits have been grouped
	comma    mark // the last one
	group    int  // how many digits have followed it, or the start
}

func (p *parser) feed(c rune, at Position) error {
	m := mark{c, at}
	err := p.take(m)
	p.previous = m
	return err
}

func (p *parser) take(m mark) error {
	switch c := m.c; {
	case p.sign.c != 0 && !isDigit(c, 10):
		return p.dangling()
	case c == '\n':
		p.started, p.blank, p.continued = false, mark{}, true
		return nil
	case c == ' ' || c == '\t' || c >= utf8.RuneSelf && unicode.Is(unicode.Zs, c):
		if p.started && p.blank.c != '\t' {
			p.blank = m
		}
		return nil
	case p.backslash.c != 0 && !p.continued:
		return p.backslash.fail("a backslash must end its line")
	case isDigit(c, p.base):
		return p.takeDigit(m)
	case c == '\\' && p.begun():
		p.backslash, p.continued = m, false
		return nil
	case (c == ',' || c == '_') && p.begun():
		return p.takeSeparator(m)
	case (c == 'x' || c == 'X') && p.base == 10 && p.previous.c == '0' && p.digits.Len() == 1:
		p.base = 16
		p.digits.Reset()
		return nil
	case isSign(c) && !p.begun():
		p.sign, p.negative = m, c != '+'
		return nil
	}
	return m.fail("%s", whyNot(m.c, p.base))
}

// begun reports whether a digit, or 0x, has been read.
func (p *parser) begun() bool { return p.digits.Len() > 0 || p.base == 16 }

func (p *parser) takeDigit(m mark) error {
	if err := p.closeBlank(); err != nil {
		return err
	}
	if p.group++; p.grouping == ',' && p.group > 3 {
		return p.badComma()
	}
	p.digits.WriteByte(byte(m.c))
	p.sign.c, p.separator.c, p.backslash.c = 0, 0, 0
	return nil
}

// amidDigits reports whether any further digits can go to takeDigits unchecked.
func (p *parser) amidDigits() bool { return isDigit(p.previous.c, p.base) && p.grouping != ',' }

func (p *parser) takeDigits(digits []byte) {
	p.digits.Write(digits)
	p.group += len(digits)
}

func (p *parser) takeSeparator(m mark) error {
	if p.separator.c != 0 {
		return p.dangling()
	}
	if err := p.closeBlank(); err != nil {
		return err
	}
	if err := p.groupBy(m, m.c); err != nil {
		return err
	}
	p.separator = m
	if m.c == '_' {
		return nil
	}
	if p.base == 16 {
		return m.fail("commas cannot group hexadecimal digits")
	}
	if p.comma.c != 0 && p.group != 3 {
		return p.badComma()
	}
	p.comma = m
	if p.group > 3 || p.digits.String()[0] == '0' {
		return p.badComma()
	}
	p.group = 0
	return nil
}

// closeBlank is called when the number goes on, which makes any blank before
// this point a separator.
func (p *parser) closeBlank() error {
	blank := p.blank
	p.started, p.blank.c = true, 0
	switch blank.c {
	case 0:
		return nil
	case '\t':
		return blank.fail("a tab separates two numbers; give one number only")
	}
	return p.groupBy(blank, ' ')
}

func (p *parser) groupBy(m mark, separator rune) error {
	if p.grouping != 0 && p.grouping != separator {
		return m.fail("digits are grouped by both %q and %q; give one number, grouped one way", p.grouping, separator)
	}
	p.grouping = separator
	return nil
}

func (p *parser) badComma() error {
	return p.comma.fail("this comma does not mark thousands; give one integer, with commas in groups of three or none")
}

// dangling is the error for a mark that still waits for its digit, if any does.
func (p *parser) dangling() error {
	for _, m := range []mark{p.sign, p.separator, p.backslash} {
		if m.c != 0 {
			return m.fail("a digit must follow '%c'", m.c)
		}
	}
	return nil
}

func (p *parser) finish(end Position) (*big.Int, error) {
	if err := p.dangling(); err != nil {
		return nil, err
	}
	if p.digits.Len() == 0 {
		return nil, &SyntaxError{end, "no digits"}
	}
	if p.grouping == ',' && p.group != 3 {
		return nil, p.badComma()
	}
	z, _ := bigint.SetString(new(big.Int), p.digits.String(), p.base) // takeDigit admits nothing that it rejects
	if p.negative {
		z.Neg(z)
	}
	return z, nil
}

func isDigit(c rune, base int) bool {
	return '0' <= c && c <= '9' || base == 16 && ('a' <= c && c <= 'f' || 'A' <= c && c <= 'F')
}

func isSign(c rune) bool { return c == '+' || c == '-' || c == '\u2212' }

// whyNot explains why c is out of place.
func whyNot(c rune, base int) string {
	switch {
	case c == '.':
		return "a point could mark a fraction or thousands; give an integer with no point"
	case c == utf8.RuneError || c == 0:
		return "not a digit in UTF-8 or UTF-16; save the number as plain text in one of those"
	case c == '"':
		return "a quotation mark, as around a spreadsheet's cell; give the number alone, with no quotes"
	case c >= utf8.RuneSelf && unicode.IsDigit(c):
		return fmt.Sprintf("%q is not a digit from 0 to 9; write the number in ASCII digits", c)
	case isSign(c):
		return "a sign after the start; give one number only"
	case c == 'e' || c == 'E':
		return fmt.Sprintf("unexpected %q; write an exponent out in full, or start hexadecimal with 0x", c)
	case isDigit(c, 16):
		return fmt.Sprintf("unexpected %q; hexadecimal must start with 0x", c)
	case base == 16:
		return fmt.Sprintf("%q is not a hexadecimal digit", c)
	}
	return fmt.Sprintf("%q is not a digit", c)
}
