package number

import (
	"encoding/binary"
	"errors"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"
)

var accepted = map[string]string{
	"0":                         "0",
	"-0":                        "0",
	"010":                       "10",
	"+1234567":                  "1234567",
	"\u22121234567":             "-1234567",
	"\n\n \t1234567\t \n\n":     "1234567",
	"123\n456\n\n7\n":           "1234567",
	"-123\\\n456\\ \n7\n":       "-1234567",
	"1 234  567":                "1234567",
	"1\u00a0234\u202f567":       "1234567",
	"  12 34\n  56 7\n":         "1234567",
	"1_234_5_67":                "1234567",
	"1_234_\n567":               "1234567",
	"-1,234,567":                "-1234567",
	"1,2\n34,\n  567\\\n,890":   "1234567890",
	"1,234, \\\n567":            "1234567",
	"0xDeadBEEF":                "3735928559",
	"-0X_dead_beef":             "-3735928559",
	"0x de ad\nbe ef":           "3735928559",
	"18446744073709551616":      "18446744073709551616",
	"0x1_0000_0000_0000_0000\n": "18446744073709551616",
}

var rejected = []struct {
	text         string
	line, column int64
	reason       string
}{
	{"", 1, 1, "no digits"},
	{" \n", 2, 1, "no digits"},
	{"0x", 1, 3, "no digits"},
	{"12\n34.0", 2, 3, "point"},
	{"1.234.567", 1, 2, "point"},
	{"1e9", 1, 2, "exponent"},
	{"12ab", 1, 3, "0x"},
	{"0b101", 1, 2, "0x"},
	{"00x1", 1, 3, "'x' is not a digit"},
	{"0 x1", 1, 3, "'x' is not a digit"},
	{"0x0x1", 1, 4, "hexadecimal digit"},
	{"1\u00a02\u0663", 1, 4, "not a digit"},
	{"\n\uff11\uff12", 2, 1, "ASCII digits"},
	{`"1,234"`, 1, 1, "no quotes"},
	{"-", 1, 1, "must follow"},
	{"- 5", 1, 1, "must follow"},
	{"+-5", 1, 1, "must follow"},
	{"5-", 1, 2, "sign"},
	{"5\n-6", 2, 1, "sign"},
	{"0x-5", 1, 3, "sign"},
	{"_1", 1, 1, "not a digit"},
	{"1_", 1, 2, "must follow"},
	{"1__2", 1, 2, "must follow"},
	{",123", 1, 1, "not a digit"},
	{"123,", 1, 4, "must follow"},
	{"1,5", 1, 2, "thousands"},
	{"0,125", 1, 2, "thousands"},
	{"1,2345", 1, 2, "thousands"},
	{"1234,567", 1, 5, "thousands"},
	{"12,34,567", 1, 3, "thousands"},
	{"1,234\n5,678", 1, 2, "thousands"},
	{"0x1,234", 1, 4, "hexadecimal"},
	{"1, 234", 1, 3, "both"},
	{"1 234,567", 1, 6, "both"},
	{"1_234 567", 1, 6, "both"},
	{"12\t 34", 1, 3, "tab"},
	{"12\\34", 1, 3, "end its line"},
	{"12\\\n", 1, 3, "must follow"},
	{"12\ufeff", 1, 3, "not a digit"},
}

// savings returns text in every encoding, with every kind of line end.
func savings(text string) map[string]string {
	all := map[string]string{}
	for ending, end := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
		for marking, mark := range map[string]string{"plain": "", "marked": "\ufeff"} {
			s := mark + strings.ReplaceAll(text, "\n", end)
			all[ending+" "+marking+" UTF-8"] = s
			if mark == "" && s != "" && s[0] >= utf8.RuneSelf {
				continue // unmarked UTF-16 must start in ASCII
			}
			for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
				var b []byte
				for _, unit := range utf16.Encode([]rune(s)) {
					b = order.AppendUint16(b, unit)
				}
				all[ending+" "+marking+" UTF-16 "+order.String()] = string(b)
			}
		}
	}
	return all
}

func TestAccepted(t *testing.T) {
	for text, want := range accepted {
		for how, saved := range savings(text) {
			got, err := Read(iotest.OneByteReader(strings.NewReader(saved)))
			if err != nil || got.String() != want {
				t.Errorf("%q as %s: got %v, %v; want %s", text, how, got, err, want)
			}
		}
	}
}

func TestRejected(t *testing.T) {
	for _, c := range rejected {
		for how, saved := range savings(c.text) {
			_, err := Read(strings.NewReader(saved))
			var e *SyntaxError
			if !errors.As(err, &e) || e.Position != (Position{c.line, c.column}) || !strings.Contains(e.Reason, c.reason) {
				t.Errorf("%q as %s: got %v; want line %d, column %d, %q", c.text, how, err, c.line, c.column, c.reason)
			}
		}
	}
}

func TestTextLongerThanTheBuffer(t *testing.T) {
	digits := strings.Repeat("1234567890", 1000)
	if got, err := Read(strings.NewReader(digits)); err != nil || got.String() != digits {
		t.Errorf("wrong value, or %v", err)
	}
	_, err := Read(strings.NewReader("1\n" + digits + "."))
	if err == nil || !strings.HasPrefix(err.Error(), "line 2, column 10001:") {
		t.Errorf("got %v", err)
	}
}

func TestBrokenEncodings(t *testing.T) {
	for name, text := range map[string]string{
		"Latin-1":        "1\xa0234",
		"half a unit":    "\xff\xfe1\x002",
		"lone surrogate": "\xfe\xff\x001\xd8\x00",
		"UTF-32":         "\xff\xfe\x00\x001\x00\x00\x00",
		"zeros":          "\x00\x00\x00\x00",
	} {
		if _, err := Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), "UTF-8 or UTF-16") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	broken := errors.New("broken")
	for _, start := range []string{"", "1", "12345", "1\x002\x00", "1\x002\x003"} {
		if _, err := Read(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken))); err != broken {
			t.Errorf("after %q: got %v", start, err)
		}
	}
}

func TestLimit(t *testing.T) {
	if got, err := read(strings.NewReader("12345"), 5); err != nil || got.Int64() != 12345 {
		t.Errorf("at the limit: got %v, %v", got, err)
	}
	if _, err := read(strings.NewReader("123456"), 5); err != ErrTooLarge {
		t.Errorf("past the limit: got %v", err)
	}

	path := filepath.Join(t.TempDir(), "large")
	if err := os.WriteFile(path, []byte("123456"), 0o666); err != nil {
		t.Fatal(err)
	}
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	_, err = read(f, 5)
	if offset, _ := f.Seek(0, io.SeekCurrent); err != ErrTooLarge || offset != 0 {
		t.Errorf("a file past the limit: got %v after reading %d bytes", err, offset)
	}
}

// The grammar again, as regular expressions over UTF-8.
var (
	lineEnd  = regexp.MustCompile(`[\t\p{Zs}]*(\\[\t\p{Zs}]*)?[\r\n][\r\n\t\p{Zs}]*`)
	spaces   = regexp.MustCompile(`\p{Zs}+`)
	opening  = regexp.MustCompile(`^[\r\n\t\p{Zs}]*([-+\x{2212}]?)(0[xX]|\d)`)
	cutShort = regexp.MustCompile(`\\[\r\n\t\p{Zs}]*$`)
	grammar  = map[int]*regexp.Regexp{
		10: regexp.MustCompile(`^(\d+(_\d+)*|\d+( +\d+)*|[1-9]\d{0,2}(,\d{3})+)$`),
		16: regexp.MustCompile(`^((_?[[:xdigit:]])+|( *[[:xdigit:]])+)$`),
	}
)

// reference returns the number in text, or nil if it holds none.
func reference(text string) *big.Int {
	m := opening.FindStringSubmatch(text)
	if m == nil || cutShort.MatchString(text) {
		return nil
	}
	base, body := 16, text[len(m[0]):]
	if len(m[2]) == 1 {
		base, body = 10, m[2]+body
	}
	body = spaces.ReplaceAllString(lineEnd.ReplaceAllString(body+"\n", ""), " ")
	if !grammar[base].MatchString(body) {
		return nil
	}
	z, _ := new(big.Int).SetString(strings.NewReplacer(" ", "", "_", "", ",", "").Replace(body), base)
	if m[1] != "" && m[1] != "+" {
		z.Neg(z)
	}
	return z
}

func FuzzRead(f *testing.F) {
	for text := range accepted {
		f.Add(text)
	}
	for _, c := range rejected {
		f.Add(c.text)
	}
	f.Add("\xff\xfe1\x00\r\x00\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Read(strings.NewReader(text))
		var e *SyntaxError
		if err != nil && (!errors.As(err, &e) || e.Line < 1 || e.Column < 1 || e.Line+e.Column > int64(len(text))+2) {
			t.Fatalf("%q: error %v has no position in the text", text, err)
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\ufeff") {
			return // the reference knows no encodings
		}
		want := reference(text).String()
		if got.String() != want {
			t.Fatalf("%q: got %v, %v; want %s", text, got, err, want)
		}
		for how, saved := range savings(text) {
			if got, err := Read(strings.NewReader(saved)); want != "<nil>" && got.String() != want {
				t.Fatalf("%q as %s: got %v, %v; want %s", text, how, got, err, want)
			}
		}
	})
}
