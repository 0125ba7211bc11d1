package cplx

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/ntt/ntt/asm/vector"
)

// Forward returns y[j], the sum of x[s]*w[s-1]*ζ^(js) with ζ = e^(2πi/len(x)) and no
// twiddle for x[0]. The errors of y have a norm of at most bound*u times that of y.
func Forward(u vector.Unit, x []Number, w []Twiddle) (y []Number, bound float64) {
	n, values := newNetwork(u, x)
	for s := range w {
		values[s+1] = n.twist(values[s+1], w[s], false)
	}
	values = n.checkedDFT(values)
	return n.numbers(values), n.normBound(values)
}

// Inverse undoes Forward, but for a factor of len(y). Each result is off by at most
// bound*u times the sum of the |y[j]|.
func Inverse(u vector.Unit, y []Number, w []Twiddle) (x []Number, bound float64) {
	n, values := newNetwork(u, y)
	values = n.checkedDFT(values)
	slices.Reverse(values[1:]) // the sum with ζ^(-js) is that with ζ^(j(r-s))
	for s := range w {
		values[s+1] = n.twist(values[s+1], w[s], true)
	}
	return n.numbers(values), n.sumBound(values)
}

// MulPairs returns (x[0] + x[1]*X) * (y[0] + y[1]*X) modulo X^2 - w, or X^2 + w. Each
// coefficient is off by at most bound*u times the product of the norms of x and y.
func MulPairs(u vector.Unit, x, y []Number, w Twiddle, plus bool) (z []Number, bound float64) {
	n, v := newNetwork(u, []Number{x[0], x[1], y[0], y[1]})
	wrapped := n.twist(v[3], w, false)
	bound = n.sumBound([]value{wrapped})
	if plus {
		wrapped = wrapped.neg()
	}
	// No partial sum exceeds |x[0]||y[0]| + |x[1]||y[1]|, or the like, and by the
	// Cauchy-Schwarz inequality that is at most the product of the norms.
	const steps = 4
	dot := func(a, b value) Number { return n.number(n.addProduct(n.addProduct(value{}, v[0], a), v[1], b)) }
	return []Number{dot(v[2], wrapped), dot(v[3], v[2])}, roundUp(bound + steps)
}

func (n *network) numbers(values []value) (list []Number) {
	for _, x := range values {
		list = append(list, n.number(x))
	}
	return list
}

// checkedDFT is dft, whose forms it holds to the definition.
func (n *network) checkedDFT(x []value) []value {
	y := n.dft(x)
	for j := range y {
		for s := range x {
			if want := cmplx.Rect(1, 2*math.Pi*float64(j*s)/float64(len(x))); cmplx.Abs(y[j].form.at(s)-want) > 1e-12 {
				panic(fmt.Sprintf("cplx: radix %d takes input %d to output %d times %v", len(x), s, j, y[j].form.at(s)))
			}
		}
	}
	return y
}

// dft returns the sums of x[s]*ζ^(js), for a radix from 1 to 8.
func (n *network) dft(x []value) []value {
	r, y := len(x), make([]value, len(x))
	switch {
	case r%2 == 1:
		return n.oddDFT(x)
	case r == 6: // as 2 and 3 are coprime, no twiddles come between them
		var sums, differences []value
		for s := 0; s < r; s += 2 {
			sums, differences = append(sums, n.add(x[s], x[(s+3)%r])), append(differences, n.sub(x[s], x[(s+3)%r]))
		}
		halves := [][]value{n.dft(sums), n.dft(differences)}
		for j := range y {
			y[j] = halves[j%2][j%3]
		}
		return y
	}
	var halves [2][]value
	for s := range x {
		halves[s%2] = append(halves[s%2], x[s])
	}
	even, odd := n.dft(halves[0]), n.dft(halves[1])
	for j, term := range odd {
		eighths := 8 * j / r
		if eighths >= 2 {
			term = term.timesI()
		}
		if eighths%2 == 0 {
			y[j], y[j+r/2] = n.add(even[j], term), n.sub(even[j], term)
			continue
		}
		term = n.add(term, term.timesI())
		y[j], y[j+r/2] = n.addScaled(even[j], term, cosine(1, 8)), n.addScaled(even[j], term, -cosine(1, 8))
	}
	return y
}

// oddDFT pairs each input with its mirror image, and so each output.
func (n *network) oddDFT(x []value) []value {
	r, y := len(x), make([]value, len(x))
	var sums, differences []value
	y[0] = x[0]
	for s := 1; 2*s < r; s++ {
		sums, differences = append(sums, n.add(x[s], x[r-s])), append(differences, n.sub(x[s], x[r-s]))
		y[0] = n.add(y[0], sums[s-1])
	}
	for j := 1; 2*j < r; j++ {
		even, odd := x[0], value{}
		for s := 1; 2*s < r; s++ {
			even = n.addScaled(even, sums[s-1], cosine(j*s, r))
			odd = n.addScaled(odd, differences[s-1], cosine(4*j*s+3*r, 4*r))
		}
		y[j], y[r-j] = n.add(even, odd.timesI()), n.sub(even, odd.timesI())
	}
	return y
}

// A constant is a real number, rounded to nearest.
type constant float64

// bits returns those of the magnitude.
func (c constant) bits() uint64 { return math.Float64bits(math.Abs(float64(c))) }

// cosine returns cos(2π*k/n), by its series in high precision.
func cosine(k, n int) constant {
	number := func(x int) *big.Float { return new(big.Float).SetPrec(200).SetInt64(int64(x)) }
	angle, _ := number(0).SetString("6.28318530717958647692528676655900576839433879875021164194989")
	angle.Mul(angle, number(k%n)).Quo(angle, number(n))
	sum, term := number(1), number(1)
	for i := 2; i < 100; i += 2 {
		sum.Add(sum, term.Mul(term, angle).Mul(term, angle).Quo(term, number(-i*(i-1))))
	}
	c, _ := sum.Float64()
	return constant(c)
}
