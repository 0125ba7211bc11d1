package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// lazy is what the integer arithmetics share: residues are unsigned, and stay
// below 4p, which must fit the word that the multiplies take.
type lazy struct {
	u         vector.Unit
	constants ir.Address
}

func lazyTraits(name string, wordBits int) Traits {
	return Traits{Name: name, TwiddleWords: 2, Forward: 4, Inverse: 2, Spectrum: 2, Addend: 2, WordBits: wordBits}
}

func (a lazy) constant(c Constant) vector.V { return a.u.Broadcast(c.At(a.constants)) }

func (a lazy) Enter(x vector.V) Elem     { return Elem{x, 1} }
func (a lazy) Canonical(x Elem) vector.V { return a.Fit(x, 1).V }
func (a lazy) Settle(x Elem) Elem        { return x }

func (a lazy) Fit(x Elem, bound float64) Elem {
	if x.Bound > max(bound, 2) {
		x = Elem{Below(a.u, x.V, a.constant(TwiceP)), 2}
	}
	if x.Bound > bound {
		x = Elem{Below(a.u, x.V, a.constant(P)), 1}
	}
	return x
}

func (a lazy) Add(x, y Elem) Elem {
	y = a.Fit(y, 2)
	x = a.Fit(x, 4-y.Bound)
	return Elem{a.u.Add(x.V, y.V), x.Bound + y.Bound}
}

func (a lazy) Sub(x, y Elem) Elem {
	x, y = a.Fit(x, 2), a.Fit(y, 2)
	return Elem{a.u.Sub(a.u.Add(x.V, a.constant(TwiceP)), y.V), x.Bound + 2}
}

// mulWide returns both words of x*y.
func (a lazy) mulWide(x, y vector.V) (high, low vector.V) {
	u, lowHalf := a.u, a.u.Literal(1<<32-1)
	bottom := u.MulAdd32(nil, u.Low(x), u.Low(y))
	middle := u.MulAdd32(u.ShiftRight(bottom, 32), u.High(x), u.Low(y))
	other := u.MulAdd32(u.And(middle, lowHalf), u.Low(x), u.High(y))
	high = u.MulAdd32(u.Add(u.ShiftRight(middle, 32), u.ShiftRight(other, 32)), u.High(x), u.High(y))
	return high, u.Or(u.ShiftLeft(other, 32), u.And(bottom, lowHalf))
}
