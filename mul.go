package ntt

import (
	"fmt"
	"math/bits"

	"github.com/ntt/ntt/internal/product"
	"github.com/ntt/ntt/internal/words"
)

// A Method is an algorithm for products. All give the same results.
type Method int

// Every method but Auto and FFT is used whatever the size, and on every back end.
const (
	// Auto picks the fastest method for each product.
	Auto Method = iota
	// Schoolbook multiplies every limb by every other.
	Schoolbook
	// Karatsuba halves the operands at least once, and until Schoolbook is
	// faster. For polynomials it is the same as Schoolbook.
	Karatsuba
	// Montgomery62 transforms modulo the primes that Primes returns.
	Montgomery62
	// Prime50 transforms modulo primes of about 50 bits: with IFMA where the
	// CPU has it, and in double precision on the other vector back ends.
	Prime50
	// FFT is a complex transform in double precision, wherever a proven bound
	// on its rounding errors admits the operands. Elsewhere it is as Auto.
	FFT
)

var methodNames = [...]string{"Auto", "Schoolbook", "Karatsuba", "Montgomery62", "Prime50", "FFT"}

// String returns the name of the method's constant.
func (m Method) String() string {
	if m < Auto || m > FFT {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return methodNames[m]
}

// A Multiplier says how products are computed. The zero value is what [Mul],
// [MulWrap] and [MulPoly] use.
type Multiplier struct {
	// Workers is the most goroutines that one product uses, the caller's
	// included; a small product uses fewer, and so does one that finds the cores
	// busy with others. Zero means GOMAXPROCS.
	Workers int
	// Method forces an algorithm, unless it is Auto.
	Method Method
}

func (m Multiplier) check() {
	if m.Workers < 0 || m.Method < Auto || m.Method > FFT {
		panic(fmt.Sprintf("ntt: Multiplier has Workers %d and Method %v", m.Workers, m.Method))
	}
}

func (m Multiplier) settings() product.Settings {
	return product.Settings{Workers: m.Workers, Method: product.Method(m.Method)}
}

// maxProductWords is the most limbs or coefficients in a product: 2^31, or
// 2^26 where addresses have 32 bits.
const maxProductWords = 1 << (26 + 5*(bits.UintSize/64))

// Mul sets z = x*y. Limbs are little-endian; leading zeros and empty operands
// are fine. Passing the same slice as x and y takes a faster path.
//
// It panics unless len(z) == len(x)+len(y) and z overlaps neither operand, or
// if len(z) is above 2^31 (2^26 on 32-bit targets). Its time depends on the
// operands' values.
func Mul(z, x, y []uint64) { Multiplier{}.Mul(z, x, y) }

// Mul is like the function [Mul], with m's settings.
func (m Multiplier) Mul(z, x, y []uint64) {
	// The calls below would take longer than the shortest products do.
	if len(z) <= product.MaxShortWords && m.Method == Auto && m.Workers >= 0 && len(z) == len(x)+len(y) &&
		!words.Overlap(z, x) && !words.Overlap(z, y) && active.products.MulShort(z, x, y) {
		return
	}
	m.checkProduct("Mul", z, x, y, len(z) == len(x)+len(y), "len(x)+len(y)")
	active.products.Mul(z, x, y, m.settings())
}

// checkProduct panics on a caller's mistake. rule is what len(z) must be.
func (m Multiplier) checkProduct(name string, z, x, y []uint64, lengthFits bool, rule string) {
	switch {
	case !lengthFits:
		panic(fmt.Sprintf("ntt: %s: len(z) is %d, len(x) %d and len(y) %d, but len(z) must be %s",
			name, len(z), len(x), len(y), rule))
	case len(z) > maxProductWords:
		panic(fmt.Sprintf("ntt: %s: len(z) is %d, above the limit of %d", name, len(z), maxProductWords))
	case words.Overlap(z, x) || words.Overlap(z, y):
		panic("ntt: " + name + ": z overlaps an operand")
	}
	m.check()
}

// MulWrap sets z = x*y modulo 2^(64*len(z)) - 1, fully reduced. It is right for
// any length, and costs about half a full product when len(z) is one that
// [WrapLen] returns.
//
// It panics if z is empty, shorter than an operand, overlaps one, or is past
// the limit of [Mul].
func MulWrap(z, x, y []uint64) { Multiplier{}.MulWrap(z, x, y) }

// WrapLen returns the least length, from n up, that suits [MulWrap]. Which
// lengths do may change between releases. It panics if n is negative or past
// the limit of [Mul].
func WrapLen(n int) int {
	checkLimbCount("WrapLen", n, 0)
	return active.products.WrapLen(n)
}

func checkLimbCount(name string, n, least int) {
	if n < least || n > maxProductWords {
		panic(fmt.Sprintf("ntt: %s: a length of %d limbs is not between %d and %d", name, n, least, maxProductWords))
	}
}

// MulWrap is like the function [MulWrap], with m's settings.
func (m Multiplier) MulWrap(z, x, y []uint64) {
	m.checkWrap("MulWrap", z, x, y)
	active.products.MulWrap(z, x, y, m.settings())
}

func (m Multiplier) checkWrap(name string, z, x, y []uint64) {
	m.checkProduct(name, z, x, y, len(z) >= max(len(x), len(y), 1), "at least len(x), len(y) and 1")
}

// MulPoly sets z to the product of the polynomials x and y, lowest coefficient
// first, with coefficients modulo q. Any q will do, even or composite too, and
// q == 0 means 2^64. Coefficients that are not below q are taken modulo q.
//
// It panics unless len(z) == len(x)+len(y)-1 and z overlaps neither operand, or
// if len(z) is past the limit of [Mul]. If an operand is empty, z may be too.
// Its time depends on the coefficients.
func MulPoly(z, x, y []uint64, q uint64) { Multiplier{}.MulPoly(z, x, y, q) }

// MulPoly is like the function [MulPoly], with m's settings.
func (m Multiplier) MulPoly(z, x, y []uint64, q uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	m.checkProduct("MulPoly", z, x, y, len(z) == len(x)+len(y)-1 || len(z)+len(y) == 0, "len(x)+len(y)-1")
	active.products.MulPoly(z, x, y, q, m.settings())
}

// A Prepared is an operand that has been transformed once, to be multiplied
// many times. It keeps three to nine words for each limb of a product, and no
// reference to the slice that it was made from. Create one with
// [Multiplier.Prepare] or [Multiplier.PrepareWrap].
type Prepared struct {
	prepared product.Prepared
	wrapLen  int // zero for full products
}

// Prepare readies y for products with operands of up to about maxLen limbs. Much
// shorter operands, and longer ones, give right results but save no time.
// It panics if maxLen is negative, or such a product past the limit of [Mul].
func (m Multiplier) Prepare(y []uint64, maxLen int) *Prepared {
	checkLimbCount("Prepare", maxLen, 0)
	checkLimbCount("Prepare", maxLen+len(y), 0)
	m.check()
	return &Prepared{active.products.Prepare(y, maxLen, m.settings()), 0}
}

// PrepareWrap readies y for products modulo 2^(64*n) - 1, as by [MulWrap]. It
// panics if n is below 1 or len(y), or past the limit of [Mul].
func (m Multiplier) PrepareWrap(y []uint64, n int) *Prepared {
	checkLimbCount("PrepareWrap", n, max(len(y), 1))
	m.check()
	return &Prepared{active.products.PrepareWrap(y, n, m.settings()), n}
}

// Mul sets z to the product of x and the prepared operand y. Lengths, results
// and panics are those of [Mul](z, x, y), or after PrepareWrap those of
// [MulWrap](z, x, y), where len(z) must be the n that it was given.
func (p *Prepared) Mul(z, x []uint64) {
	const name = "Prepared.Mul"
	switch y := p.prepared.Operand(); {
	case p.wrapLen == 0:
		Multiplier{}.checkProduct(name, z, x, y, len(z) == len(x)+len(y), "len(x)+len(y)")
	case len(z) != p.wrapLen:
		panic(fmt.Sprintf("ntt: %s: len(z) is %d, but the operand was prepared for %d", name, len(z), p.wrapLen))
	default:
		Multiplier{}.checkWrap(name, z, x, y)
	}
	p.prepared.Mul(z, x)
}
