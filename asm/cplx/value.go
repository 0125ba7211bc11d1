// Package cplx is complex arithmetic in doubles, written against a vector unit.
//
// Where a residue in package arith carries a bound on its size, a number here
// carries its rounding errors. So the bound on a butterfly's error comes from the
// very instructions that compute it. docs/algorithms.md has the whole proof.
package cplx

import (
	"cmp"

	"github.com/ntt/ntt/asm/vector"
)

// A Number is a vector of complex numbers. Im is nil if they are real.
type Number struct{ Re, Im vector.V }

// A part is a real or an imaginary part. It is zero if v is nil. Its sign costs
// nothing, as the next instruction absorbs it.
type part struct {
	v       vector.V
	negated bool
}

func (p part) neg() part { return part{p.v, !p.negated} }

// A value is a number within a butterfly.
type value struct {
	re, im part
	form   form
}

func (x value) neg() value    { return value{x.re.neg(), x.im.neg(), x.form.times(-1)} }
func (x value) timesI() value { return value{x.im.neg(), x.re, x.form.times(1i)} }

// A network records the instructions of one butterfly, and their roundings.
type network struct {
	u vector.Unit
	roundings
}

func newNetwork(u vector.Unit, inputs []Number) (*network, []value) {
	x := make([]value, len(inputs))
	for i, input := range inputs {
		x[i] = value{part{v: input.Re}, part{v: input.Im}, unit(i)}
	}
	return &network{u, roundings{inputs: len(inputs)}}, x
}

// number returns a result, whose signs nothing is left to absorb.
func (n *network) number(x value) Number {
	plain := func(p part) vector.V {
		if p.negated {
			return n.u.FloatSub(n.u.Literal(0), p.v)
		}
		return cmp.Or(p.v, n.u.Literal(0))
	}
	return Number{plain(x.re), plain(x.im)}
}

func (n *network) sum(x, y part) part {
	switch {
	case x.v == nil:
		return y
	case y.v == nil:
		return x
	case x.negated == y.negated:
		return part{n.u.FloatAdd(x.v, y.v), x.negated}
	case x.negated:
		x, y = y, x
	}
	return part{v: n.u.FloatSub(x.v, y.v)}
}

// fused returns z + x*y, with one rounding.
func (n *network) fused(z, x, y part) part {
	switch negated := x.negated != y.negated; {
	case x.v == nil:
		return z
	case z.v == nil:
		return part{n.u.FloatMul(x.v, y.v), negated}
	case z.negated == negated:
		return part{n.u.FloatMulAdd(x.v, y.v, z.v), z.negated}
	}
	return part{n.u.FloatSubMul(z.v, x.v, y.v), z.negated}
}

func (n *network) add(x, y value) value {
	exact := x.form.plus(y.form)
	return value{n.sum(x.re, y.re), n.sum(x.im, y.im), exact.plus(n.round(exact, 1))}
}

func (n *network) sub(x, y value) value { return n.add(x, y.neg()) }

// addScaled returns z + c*x, for a real constant that is at most 1 in magnitude.
func (n *network) addScaled(z, x value, c constant) value {
	factor := part{n.u.Literal(c.bits()), c < 0}
	exact := z.form.plus(x.form.times(complex(float64(c), 0))).plus(n.round(x.form, constantError))
	return value{n.fused(z.re, x.re, factor), n.fused(z.im, x.im, factor), exact.plus(n.round(exact, 1))}
}

// addProduct returns z + x*y in two steps, each of which rounds a partial sum once.
// It is for the caller to count those.
func (n *network) addProduct(z, x, y value) value {
	z.re, z.im = n.fused(z.re, x.re, y.re), n.fused(z.im, x.re, y.im)
	z.re, z.im = n.fused(z.re, x.im.neg(), y.im), n.fused(z.im, x.im, y.re)
	return z
}

// A Twiddle is a known factor of modulus 1, from a table: i times the one given if
// Turned is set.
type Twiddle struct {
	Number
	Turned bool
}

// twist returns x*w, or x/w. The form leaves out the factor w, which changes no
// magnitude: a butterfly twists only its inputs, or only its outputs.
func (n *network) twist(x value, w Twiddle, divide bool) value {
	factor, steps := value{re: part{v: w.Re}, im: part{w.Im, divide}}, 2.0
	if x.im.v == nil {
		steps = 1
	}
	// The first step gives x times the real part, which is no larger than x.
	z := value{re: n.fused(part{}, x.re, factor.re), im: n.fused(part{}, x.im, factor.re)}
	z.re, z.im = n.fused(z.re, x.im.neg(), factor.im), n.fused(z.im, x.re, factor.im)
	switch z.form = x.form.plus(n.round(x.form, steps+TwiddleError)); {
	case w.Turned && divide:
		z.re, z.im = z.im, z.re.neg()
	case w.Turned:
		z.re, z.im = z.im.neg(), z.re
	}
	return z
}
