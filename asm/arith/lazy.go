package arith

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// lazy is what the integer arithmetics share: residues are unsigned, and stay
// below limit*p, which must fit the word that the multiplies take.
type lazy struct {
	u         vector.Unit
	constants ir.Address
	limit     float64 // 4 or 8
}

func (a lazy) traits(variable string, wordBits int) Traits {
	half := a.limit / 2
	return Traits{
		Name: strings.ToLower(variable), Variable: "arith." + variable, TwiddleWords: 2,
		Forward: a.limit, Inverse: half, Spectrum: half, Addend: half, WordBits: wordBits,
	}
}

func (a lazy) constant(c Constant) vector.V { return a.u.Broadcast(c.At(a.constants)) }

// multiple returns p, 2p, 3p or 4p.
func (a lazy) multiple(n float64) vector.V {
	c, ok := map[float64]Constant{1: P, 2: TwiceP, 3: ThriceP, 4: FourP}[n]
	if !ok {
		panic(fmt.Sprintf("arith: no constant holds %gp", n))
	}
	return a.constant(c)
}

// ceilPow2 returns the least of 1, 2, 4 ... that is at least x.
func ceilPow2(x float64) float64 {
	power := 1.0
	for power < x {
		power *= 2
	}
	return power
}

func (a lazy) Enter(x vector.V) Elem     { return Elem{V: x, Bound: 1} }
func (a lazy) Canonical(x Elem) vector.V { return a.Fit(x, 1).V }
func (a lazy) Settle(x Elem) Elem        { return x }

func (a lazy) Fit(x Elem, bound float64) Elem {
	for x.Bound > bound {
		half := ceilPow2(x.Bound) / 2
		x = Elem{V: Below(a.u, x.V, a.multiple(half)), Bound: half}
	}
	return x
}

func (a lazy) Add(x, y Elem) Elem {
	y = a.Fit(y, a.limit/2)
	x = a.Fit(x, a.limit-y.Bound)
	return Elem{V: a.u.Add(x.V, y.V), Bound: x.Bound + y.Bound}
}

func (a lazy) Sub(x, y Elem) Elem {
	y = a.Fit(y, a.limit/2)
	offset := ceilPow2(y.Bound)
	x = a.Fit(x, a.limit-offset)
	return Elem{V: a.u.Sub(a.u.Add(x.V, a.multiple(offset)), y.V), Bound: x.Bound + offset}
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
