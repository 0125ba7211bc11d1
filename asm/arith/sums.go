package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// MaxTerms is the most products that a Sum holds.
const MaxTerms = 1 << 10

// A Sum adds up products x*y in columns, which start at zero, and reduces them
// once. x is below 8p and y below p.
type Sum interface {
	Columns() int
	Add(columns []vector.V, x, y vector.V) []vector.V
	// Finish returns the residue of the sum divided by 2^64.
	Finish(columns []vector.V) vector.V
	// Single returns the residue of x*y/2^64.
	Single(x, y vector.V) vector.V
}

// IFMASum serves moduli below 2^50, on a vector.IFMAUnit.
func IFMASum(u vector.Unit, constants ir.Address) Sum {
	return ifmaSum{NarrowRadix52(u, constants), u.(vector.IFMAUnit)}
}

// An ifmaSum has the columns of its radix. A product adds less than p to the high one.
type ifmaSum struct {
	Radix
	wide vector.IFMAUnit
}

func (ifmaSum) Columns() int { return 2 }

func (s ifmaSum) Add(columns []vector.V, x, y vector.V) []vector.V {
	x = Below(s.u, x, s.constant(FourP))
	return []vector.V{s.wide.MulAddLow52(columns[0], x, y), s.wide.MulAddHigh52(columns[1], x, y)}
}

func (s ifmaSum) Finish(columns []vector.V) vector.V {
	return s.lastBits(s.Divide(columns[0], s.u.Add(columns[1], s.constant(P))))
}

func (s ifmaSum) Single(x, y vector.V) vector.V {
	columns := s.Add([]vector.V{nil, s.constant(P)}, x, y)
	return s.lastBits(s.u.Sub(columns[1], s.excess(columns[0])))
}

// lastBits returns the residue of x/2^12, for x < p*2^12.
func (s ifmaSum) lastBits(x vector.V) vector.V {
	u := s.wide
	m := u.MulAddLow52(nil, x, u.ShiftLeft(s.constant(InverseP), 52-12))
	return s.Residue(u.Sub(u.ShiftRight(x, 12), u.MulAddHigh52(nil, m, s.constant(P))))
}

// NarrowSum serves moduli below 2^50, on any unit.
func NarrowSum(u vector.Unit, constants ir.Address) Sum {
	return halvesSum{Radix32(u, constants), true}
}

// WideSum serves any modulus below 2^62, on any unit.
func WideSum(u vector.Unit, constants ir.Address) Sum { return halvesSum{Radix32(u, constants), false} }

// A halvesSum has three columns, 32 bits apart. The highest stays below p.
type halvesSum struct {
	Radix
	// roomy says that the middle column has room for whole products of halves: they
	// add less than 9p + 2^32 a term. The whole sum is then below p*2^63.
	roomy bool
}

func (halvesSum) Columns() int { return 3 }

func (s halvesSum) lowHalf(x vector.V) vector.V { return s.u.And(x, s.u.Literal(1<<32-1)) }

func (s halvesSum) Add(columns []vector.V, x, y vector.V) []vector.V {
	u := s.u
	if !s.roomy {
		bottom := u.MulAdd32(nil, u.Low(x), u.Low(y))
		middle := u.MulAdd32(u.ShiftRight(bottom, 32), u.High(x), u.Low(y))
		other := u.MulAdd32(s.lowHalf(middle), u.Low(x), u.High(y))
		top := u.Add(u.Add(u.MulAdd32(columns[2], u.High(x), u.High(y)), u.ShiftRight(middle, 32)), u.ShiftRight(other, 32))
		return []vector.V{u.Add(columns[0], s.lowHalf(bottom)), u.Add(columns[1], s.lowHalf(other)), Below(u, top, s.constant(P))}
	}
	bottom := u.MulAdd32(nil, u.Low(x), u.Low(y))
	middle := u.MulAdd32(u.MulAdd32(columns[1], u.High(x), u.Low(y)), u.Low(x), u.High(y))
	return []vector.V{
		u.Add(columns[0], s.lowHalf(bottom)), u.Add(middle, u.ShiftRight(bottom, 32)), u.MulAdd32(columns[2], u.High(x), u.High(y)),
	}
}

func (s halvesSum) Finish(columns []vector.V) vector.V {
	u, p := s.u, s.constant(P)
	positive := s.Divide(columns[0], u.Add(columns[1], p))
	sum := s.Residue(s.Divide(positive, nil))
	return Below(u, u.Add(sum, columns[2]), p)
}

// Single takes a half of x at a time, and divides by 2^32 after each. Both
// quotients lie in (-p, p), and a bias lets a logical shift cut the first.
func (s halvesSum) Single(x, y vector.V) vector.V {
	u := s.u
	const bias = 1 << 62
	first := s.Divide(u.MulAdd32(nil, u.Low(x), u.Low(y)), u.MulAdd32(u.Literal(bias), u.Low(x), u.High(y)))
	carried := u.Sub(u.ShiftRight(first, 32), u.Literal(bias>>32))
	return s.Residue(s.Divide(u.MulAdd32(s.lowHalf(first), u.High(x), u.Low(y)), u.MulAdd32(carried, u.High(x), u.High(y))))
}
