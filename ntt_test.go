package ntt

import (
	"math"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
	"github.com/ntt/ntt/internal/words"
)

func TestButterfliesAgainstTwins(t *testing.T) { checkTables(arithtest.AtEdges(t)) }

func FuzzButterflies(f *testing.F) { arithtest.Fuzz(f, checkTables) }

// A twinTest runs the kernels of one table and their pure-Go twins on the same
// residues, modulo one prime.
type twinTest struct {
	arithtest.Source
	k *transform.Butterflies
}

func checkTables(run arithtest.Runner) {
	check := func(job string, set isa.Set, k *transform.Butterflies, rest func(twinTest)) {
		if slices.Contains(isa.Runnable(), set) {
			run(set.String()+"/"+job, k.Arithmetic, k.Accepts, func(s arithtest.Source) {
				twinTest{s, k}.passes()
				rest(twinTest{s, k})
			})
		}
	}
	for _, k := range allPlanKernels() {
		if k == transform.PlainKernels {
			// They are their own twins, so the tests of plans hold them to the definition.
			run("plain", k.Arithmetic, func(p uint64) bool { return p > 1<<62 }, func(s arithtest.Source) { twinTest{s, k.Butterflies}.mulTwiddles() })
			continue
		}
		check("plans", k.ISA, k.Butterflies, func(tt twinTest) { tt.planKernels(k) })
	}
	for _, k := range productKernels {
		check("products", k.ISA, k.Butterflies, func(tt twinTest) { tt.productKernels(k) })
	}
}

// twins returns the pure-Go kernels that take the prime.
func (tt twinTest) twins() *transform.PlanKernels {
	if genericPlans.Accepts(tt.P) {
		return genericPlans
	}
	return transform.PlainKernels
}

func allPlanKernels() []*transform.PlanKernels {
	return slices.Concat([]*transform.PlanKernels{genericPlans, generic61Plans, transform.PlainKernels}, vectorPlans())
}

// twinTail runs the twins over blocks of the size of the kernels' own tail, between
// those and remainders of the given size.
func (tt twinTest) twinTail(a, w []uint64, node, degree int, forward bool) {
	twin, depth := tt.twins(), words.Log2(tt.k.Tail/degree)
	if degree == 1 {
		depth -= words.Log2(twin.Tail)
	}
	layer := func(kernel transform.PassKernel, d int) {
		half := tt.k.Tail >> (d + 1)
		kernel(a, half, half, len(a)/half/2, w, node<<d, tt.TwinC)
	}
	if forward {
		for d := range depth {
			layer(twin.Forward2, d)
		}
		if degree == 1 {
			twin.ForwardLast(a, a, w, node<<depth, tt.TwinC)
		}
		return
	}
	if degree == 1 {
		twin.InverseFirst(a, a, w, node<<depth, tt.TwinC)
	}
	for d := depth - 1; d >= 0; d-- {
		layer(twin.Inverse2, d)
	}
}

func (tt twinTest) isIFMA() bool {
	return tt.k.Arithmetic == arith.IFMA49 || tt.k.Arithmetic == arith.IFMA50
}

// tables returns the same arbitrary twiddles in both encodings.
func (tt twinTest) tables(nodes int) (w, twin []uint64) {
	w, twin = make([]uint64, nodes*tt.k.TwiddleWords), make([]uint64, nodes)
	for node, residue := range tt.Residues(nodes) {
		// Some arithmetics store the residue, and some its form.
		if tt.IntN(2) == 0 || tt.k.Arithmetic == arith.Float50 {
			residue = tt.Montgomery.ToForm(residue)
		}
		tt.k.SetTwiddle(w, node, tt.Montgomery, residue)
		if tt.isIFMA() {
			w[nodes+node] += tt.Uint64N(2) // as MulTwiddles may leave it
		}
		twin[node] = residue
	}
	return tt.Fenced(w), twin
}

func (tt twinTest) pass(name string, kernel, twin transform.PassKernel, radix int, bound float64) {
	tt.Helper()
	count, blocks, node := (1+tt.IntN(3))*tt.k.Grain/4, 1+tt.IntN(3), tt.IntN(4)
	stride := count + tt.IntN(4)
	a, residues := tt.Values((blocks*radix-1)*stride+count, bound, false)
	w, twinW := tt.tables((node + blocks) * radix / 2)
	kernel(a, stride, count, blocks, w, node, tt.C)
	twin(residues, stride, count, blocks, twinW, node, tt.TwinC)
	tt.Want(name, tt.Decode(a, bound), residues)
}

func (tt twinTest) across(name string, kernel, twin transform.EdgeKernel, bound float64) {
	tt.Helper()
	count, node := (1+tt.IntN(3))*tt.k.Grain/4, tt.IntN(4)
	dstStride, srcStride := count+tt.IntN(4), count+tt.IntN(4)
	dst, want := tt.Values(3*dstStride+count, bound, false)
	src, residues := tt.Values(3*srcStride+count, bound, false)
	w, twinW := tt.tables(2*node + 2)
	kernel(dst, src, dstStride, srcStride, count, w, node, tt.C)
	twin(want, residues, dstStride, srcStride, count, twinW, node, tt.TwinC)
	tt.Want(name, tt.Decode(dst, bound), want)
}

func (tt twinTest) passes() {
	k, twin := tt.k, tt.twins()
	tt.pass("forward2", k.Forward2, twin.Forward2, 2, k.Ranges.Forward)
	tt.pass("forward4", k.Forward4, twin.Forward4, 4, k.Ranges.Forward)
	tt.pass("inverse2", k.Inverse2, twin.Inverse2, 2, k.Ranges.Inverse)
	tt.pass("inverse4", k.Inverse4, twin.Inverse4, 4, k.Ranges.Inverse)
	tt.mulTwiddles()
}

// tailShape returns the length, node and tables for a call of a tail kernel.
func (tt twinTest) tailShape() (n, node int, w, twinW []uint64) {
	n, node = (1+tt.IntN(2))*tt.k.Grain, tt.IntN(4)
	w, twinW = tt.tables((node*tt.k.Tail + n) / 2)
	return n, node, w, twinW
}

func (tt twinTest) planKernels(k *transform.PlanKernels) {
	twin, c, twinC := tt.twins(), tt.C, tt.TwinC
	count, node := (1+tt.IntN(3))*k.Grain/4, 1+tt.IntN(3)
	w, twinW := tt.tables(2*node + 4)
	lazy, residues := tt.Lazy(4*count, 4)
	dst := tt.Fenced(make([]uint64, 4*count))
	k.ForwardFirst(dst, lazy, count, count, count, w, node, c)
	twin.ForwardFirst(residues, residues, count, count, count, twinW, node, twinC)
	tt.Want("forwardFirst", tt.Decode(dst, k.Ranges.Forward), residues)

	src, residues := tt.Values(4*count, k.Ranges.Inverse, false)
	k.InverseLast(dst, src, count, count, count, w, node, c)
	twin.InverseLast(residues, residues, count, count, count, twinW, node, twinC)
	tt.Want("inverseLast", dst, residues)

	n, node, w, twinW := tt.tailShape()
	a, residues := tt.Values(n, k.Ranges.Forward, false)
	k.ForwardLast(a, a, w, node, c)
	tt.twinTail(residues, twinW, node, 1, true)
	tt.Want("forwardLast", a, residues)

	lazy, residues = tt.Lazy(n, 2)
	k.InverseFirst(a, lazy, w, node, c)
	tt.twinTail(residues, twinW, node, 1, false)
	tt.Want("inverseFirst", tt.Decode(a, k.Ranges.Inverse), residues)
}

// inOrder undoes the order of a spectrum.
func (tt twinTest) inOrder(spectrum []uint64, degree int) []uint64 {
	if degree > 1 {
		return spectrum
	}
	lanes, ordered := tt.k.Lanes, make([]uint64, len(spectrum))
	for i, x := range spectrum {
		ordered[i&-(2*lanes)+2*(i%lanes)+i/lanes%2] = x
	}
	return ordered
}

func (tt twinTest) productKernels(k *transform.ProductKernels) {
	c, m := tt.C, tt.Montgomery
	tt.across("forwardAcross", k.ForwardAcross, genericProducts.ForwardAcross, k.Ranges.Forward)
	tt.across("inverseAcross", k.InverseAcross, genericProducts.InverseAcross, k.Ranges.Inverse)
	tt.pass("fold", k.Fold, genericProducts.Fold, 2, k.Ranges.Inverse)
	tt.pass("unfoldZero", k.UnfoldZero, genericProducts.UnfoldZero, 2, k.Ranges.Inverse)
	tt.pass("unfold", k.Unfold, genericProducts.Unfold, 2, k.Ranges.Inverse)

	n, node, w, twinW := tt.tailShape()
	a, residues := tt.Values(n, k.Ranges.Forward, false)
	k.Spectrum(a, a, w, node, c)
	tt.twinTail(residues, twinW, node, k.Degree, true)
	tt.Want("spectrum", tt.inOrder(tt.Decode(a, k.Ranges.Spectrum), k.Degree), residues)
	for _, x := range a {
		if k.Arithmetic == arith.Float50 && math.Abs(math.Float64frombits(x)) > k.Ranges.Spectrum*c.FloatP {
			tt.Fatalf("spectrum modulo %d: %#x is too large a factor", m.P, x)
		}
	}

	a, residues = tt.Values(n, k.Ranges.Spectrum, true)
	b, factors := tt.Values(n, k.Ranges.Spectrum, true)
	forwardNode := tt.IntN(4)
	forward, roots := tt.tables((forwardNode*k.Tail + n) / 2)
	k.Multiply(a, b, w, node, forward, forwardNode, n, c)
	residues = tt.inOrder(tt.mulRemainders(residues, factors, roots[forwardNode*k.Tail/k.Degree/2:], k.Degree), k.Degree)
	tt.twinTail(residues, twinW, node, k.Degree, false)
	tt.Want("multiply", tt.Decode(a, k.Ranges.Inverse), residues)
}

// mulRemainders multiplies pairs of remainders, modulo X^degree - w and X^degree + w
// for the w whose forms are given, and divides by 2^ProductShift.
func (tt twinTest) mulRemainders(x, y, roots []uint64, degree int) []uint64 {
	m, z := tt.Montgomery, make([]uint64, len(x))
	scale := modular.Pow(m.Halve(1), uint64(tt.k.ProductShift), m.P)
	for i := range x {
		node := i / degree
		for j, factor := range y[node*degree:][:degree] {
			term, at := modular.Mul(modular.Mul(x[i], factor, m.P), scale, m.P), i+j
			if at/degree > node {
				if term, at = m.Mul(term, roots[node/2]), at-degree; node%2 == 1 {
					term = arith.SubMod(0, term, m.P)
				}
			}
			z[at] = arith.AddMod(z[at], term, m.P)
		}
	}
	return z
}

func (tt twinTest) mulTwiddles() {
	k, c, m := tt.k, tt.C, tt.Montgomery
	count, at, form := (1+tt.IntN(3))*k.Step, tt.IntN(4), m.ToForm(tt.Residues(1)[0])
	w, twinW := tt.tables(count)
	got, want := tt.Fenced(make([]uint64, (at+count)*k.TwiddleWords)), make([]uint64, (at+count)*k.TwiddleWords)
	k.MulTwiddles(got, at, w, count, k.Encode(m, form), c)
	for i := range count {
		k.SetTwiddle(want, at+i, m, m.Mul(twinW[i], form))
	}
	for i := range got {
		if tt.closeEnough(got[i], want[i], i >= len(got)/2+at) {
			got[i] = want[i]
		}
	}
	testkit.WantWords(tt.T, got, want, "mulTwiddles modulo %d", m.P)
}

// closeEnough reports whether a computed word of a twiddle serves as well as the
// encoded one. A second word that is a fraction has some slack.
func (tt twinTest) closeEnough(got, encoded uint64, second bool) bool {
	switch {
	case tt.isIFMA():
		excess := (got - encoded) & (1<<52 - 1)
		return excess == 0 || second && excess == 1
	case tt.k.Arithmetic == arith.Float50:
		// An encoded fraction is less than 2^-54 too small.
		excess := math.Float64frombits(got) - math.Float64frombits(encoded)
		return excess == 0 || second && -0x1p-54 <= excess && excess <= 0x1p-53
	}
	return false
}
