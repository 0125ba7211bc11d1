package field

import (
	"slices"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
)

const (
	// Plain loops evaluate faster up to plainTerms coefficients, and at up to fewPoints
	// points. They interpolate faster through up to plainPoints.
	plainTerms, fewPoints, plainPoints = 384, 32, 256
	// minGroup is the fewest points that are worth a tree of their own.
	minGroup = maxWidth * leafLen
)

// Evaluate sets z to the values of x at the points.
func (f Field) Evaluate(z, x, points []uint64) {
	// A tree with more points than x has coefficients does nothing in its top levels.
	group := max(words.CeilPow2(max(len(x), 1)), minGroup)
	for at := 0; at < len(z); at += group {
		z, points := head(z[at:], group), head(points[at:], group)
		if len(x) <= plainTerms || len(points) <= fewPoints {
			f.evaluatePlainly(z, x, points)
		} else {
			f.evaluateByTree(z, x, points)
		}
	}
}

func (f Field) evaluateByTree(z, x, points []uint64) {
	t := f.newTree(points)
	defer t.release()
	values := scratch.Get(len(t.points))
	defer values.Release()
	t.evaluate(values.Words, x)
	words.Copy(z, values.Words[:len(z)])
}

// evaluatePlainly is Horner's rule, with vectors that run along the points if there are
// enough of them, and else along x.
func (f Field) evaluatePlainly(z, x, points []uint64) {
	const run = 512
	if len(points) <= fewPoints && len(x) > plainLen {
		buffer := scratch.Get(run)
		defer buffer.Release()
		for i, a := range points {
			z[i] = f.valueAt(x, a, head(buffer.Words, words.CeilPow2(len(x))/2))
		}
		return
	}
	for at := 0; at < len(z); at += run {
		z := head(z[at:], run)
		clear(z)
		for _, c := range slices.Backward(x) {
			f.Mul(z, z, points[at:])
			f.AddScalar(z, z, c)
		}
	}
}

// valueAt returns x(a). It reduces x modulo X^n - a^n, for n = len(room), a power of
// two, and then for each half of n.
func (f Field) valueAt(x []uint64, a uint64, room []uint64) uint64 {
	var powers [16]uint64
	top := words.Log2(len(room))
	for i := range powers[:top+1] {
		powers[i], a = a, f.Product(a, a)
	}
	at := (len(x) - 1) &^ (len(room) - 1)
	clear(room[copy(room, x[at:]):])
	for at -= len(room); at >= 0; at -= len(room) {
		f.Scale(room, room, powers[top])
		f.Add(room, room, x[at:])
	}
	for _, power := range slices.Backward(powers[:top]) {
		low, high := room[:len(room)/2], room[len(room)/2:]
		f.Scale(high, high, power)
		f.Add(low, low, high)
		room = low
	}
	return room[0]
}

// Interpolate sets z to the polynomial that has the values at the points, of which there is
// at least one. All three have one length. It returns -1, or else the index of the first
// point that appears again.
//
// With P the product of all X - a, Lagrange's formula is P times the sum of c/(X - a),
// where c is the value at a divided by P'(a). That is zero just where a is repeated.
func (f Field) Interpolate(z, points, values []uint64) (repeated int) {
	n := len(points)
	if n <= plainPoints {
		return f.interpolatePlainly(z, points, values)
	}
	t := f.newTree(points)
	defer t.release()
	buffer := scratch.Get(len(t.points))
	defer buffer.Release()
	weights, padding := buffer.Words, len(t.points)-n // which multiplies P by a power of X
	f.deriveMonic(z, t.root()[padding:])
	t.evaluate(weights, z)
	if repeated = f.toWeights(weights[:n], values); repeated < 0 {
		clear(weights[n:])
		t.combine(weights)
		words.Copy(z, weights[padding:])
	}
	return repeated
}

func (f Field) interpolatePlainly(z, points, values []uint64) (repeated int) {
	n := len(points)
	buffer := scratch.Get(3*n + 1)
	defer buffer.Release()
	product, weights, room := buffer.Words[:n+1], buffer.Words[n+1:][:n], buffer.Words[2*n+1:]
	clear(product)
	product[n] = 1
	for i, a := range points {
		low := product[n-1-i : n]
		f.Scale(room[:i+1], product[n-i:], a)
		f.Sub(low, low, room)
	}
	f.deriveMonic(z, product[:n])
	f.evaluatePlainly(weights, z, points)
	if repeated = f.toWeights(weights, values); repeated >= 0 {
		return repeated
	}
	// The sum of fractions is a series in 1/X, whose terms are the sums of c*a^i.
	ones, series := z, room
	residue.Fill(ones, 1)
	for i := range series {
		series[n-1-i] = f.Column(weights, ones)
		f.Mul(weights, weights, points)
	}
	for i := range z {
		z[i] = f.Column(product[i+1:], series)
	}
	return repeated
}

// deriveMonic sets z to the derivative of X^n + x, where both have n coefficients.
func (f Field) deriveMonic(z, x []uint64) {
	f.count(z)
	f.AddScalar(z, z, 1)
	f.Mul(z[:len(x)-1], z, x[1:])
}

// toWeights replaces each derivative by the value divided by it. It returns -1, or else
// the index of the first that is zero.
func (f Field) toWeights(derivatives, values []uint64) (zero int) {
	if zero = slices.Index(derivatives, 0); zero < 0 {
		f.Invert(derivatives)
		f.Mul(derivatives, derivatives, values)
	}
	return zero
}
