package cplx

import (
	"math"
	"math/cmplx"
)

// Errors are in units of u = 2^-53, which bounds the relative error of a rounding.
// That holds for a complex number whose two parts are rounded, too.
const (
	// TwiddleError bounds the distance of a table's twiddle from the true one.
	TwiddleError = 0.73
	// constantError is that of a real constant below 1, rounded to nearest.
	constantError = 0.5
	// slack covers the terms of second order, and the roundings of this analysis.
	slack = 1.0001
)

// A form is a computed value as a linear form: first the coefficients of the
// butterfly's inputs, and then that of the error of each rounding so far.
type form []complex128

func unit(i int) form { return append(make(form, i), 1) }

func (f form) at(i int) complex128 {
	if i < len(f) {
		return f[i]
	}
	return 0
}

func (f form) plus(g form) form {
	sum := make(form, max(len(f), len(g)))
	for i := range sum {
		sum[i] = f.at(i) + g.at(i)
	}
	return sum
}

func (f form) times(c complex128) form {
	product := make(form, len(f))
	for i := range product {
		product[i] = c * f[i]
	}
	return product
}

// roundings lists the errors that a butterfly makes.
type roundings struct {
	inputs int
	// sizes[s] is a form in the inputs alone, whose magnitude times u bounds error s.
	sizes []form
}

// round returns the form of a new error, of at most so many u times a value.
func (r *roundings) round(of form, units float64) form {
	r.sizes = append(r.sizes, of.plus(make(form, r.inputs))[:r.inputs].times(complex(units, 0)))
	return unit(r.inputs + len(r.sizes) - 1)
}

// reach returns the coefficient of error s in each output.
func (r *roundings) reach(s int, outputs []value) form {
	var f form
	for _, y := range outputs {
		f = append(f, y.form.at(r.inputs+s))
	}
	return f
}

// sumBound returns a d such that each output is off by at most d*u times the sum
// of the magnitudes of the inputs.
func (r *roundings) sumBound(outputs []value) (d float64) {
	for _, y := range outputs {
		for input := range r.inputs {
			var total float64
			for s, size := range r.sizes {
				total += cmplx.Abs(y.form.at(r.inputs+s)) * cmplx.Abs(size[input])
			}
			d = max(d, total)
		}
	}
	return roundUp(d)
}

// normBound returns a d such that the Euclidean norm of the outputs' errors is at
// most d*u times that of the exact outputs, which is sqrt(radix) times the inputs'.
//
// The errors are G*e, where column s of G is the reach of e[s], and |e[s]| is at most
// u times row s of A*x. For any positive diagonal W their norm is then at most
// |G*W| * |A/W| * |x| * u. The W here makes that tight for layers of butterflies.
func (r *roundings) normBound(outputs []value) float64 {
	var g, a []form
	for s, size := range r.sizes {
		reach := r.reach(s, outputs)
		if norm(size) > 0 && norm(reach) > 0 {
			w := complex(math.Sqrt(norm(size)/norm(reach)), 0)
			g, a = append(g, reach.times(w)), append(a, size.times(1/w))
		}
	}
	return roundUp(spectralBound(g) * spectralBound(a) / math.Sqrt(float64(r.inputs)))
}

func norm(f form) (length float64) {
	for _, c := range f {
		length = math.Hypot(length, cmplx.Abs(c))
	}
	return length
}

// spectralBound bounds the norm of the matrix M with these rows. Its 2k-th power is an
// eigenvalue of (M'M)^k, and none of those exceeds the largest sum of magnitudes in a
// row. The larger k is, the closer that comes.
func spectralBound(rows []form) float64 {
	const squarings = 7
	for range squarings {
		rows = gram(rows)
	}
	var largest float64
	for _, row := range rows {
		var sum float64
		for _, entry := range row {
			sum += cmplx.Abs(entry)
		}
		largest = max(largest, sum)
	}
	return math.Pow(largest, 1.0/(1<<squarings))
}

// gram returns M'M, which is the square of M if that is itself such a matrix.
func gram(rows []form) []form {
	product := make([]form, len(rows[0]))
	for i := range product {
		for _, row := range rows {
			product[i] = product[i].plus(row.times(cmplx.Conj(row[i])))
		}
	}
	return product
}

// roundUp adds the slack, and rounds up to hundredths.
func roundUp(d float64) float64 { return math.Ceil(100*d*slack) / 100 }
