package ntt

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/modular"
)

// allKernels returns every table that this CPU can run, the generic one too.
func allKernels() []*kernels {
	var list []*kernels
	for _, b := range backends {
		for _, k := range slices.Concat(b.plans, b.elements, []*kernels{b.montgomery().kernels, b.prime50().kernels}) {
			if !slices.Contains(list, k) {
				list = append(list, k)
			}
		}
	}
	return list
}

// edgePrimes returns the primes at both ends of what the arithmetics accept.
func edgePrimes() []uint64 {
	list := []uint64{3, 65537, primeFrom(1<<62, 0, 1<<32)}
	for _, limit := range []uint64{floatLimit, 1 << 49, 1 << 50, 1 << 61, 1 << 62} {
		list = append(list, primeFrom(limit-1, 0, 2), primeFrom(limit, allOnes, 2))
	}
	for _, prime := range slices.Concat(floatFamily.primes, ifmaFamily.primes, montgomeryFamily.primes) {
		list = append(list, prime.p)
	}
	return list
}

// A twinTest runs the kernels of one table and their pure-Go twins on the same
// residues, modulo one prime. The kernels get values at the edges of their
// ranges, in slices that touch a guard page.
type twinTest struct {
	*testing.T
	*rand.Rand
	k, twin *field
	side    guard.Side
}

func newTwinTest(t *testing.T, r *rand.Rand, k *kernels, p uint64, side guard.Side) twinTest {
	m := newMontgomery(p)
	return twinTest{t, r, newField(k, m, 1, 0), newField(genericKernels, m, 1, 0), side}
}

func (tt twinTest) run() {
	if tt.k.add != nil {
		tt.elementKernels()
	}
	if !tt.k.accepts(tt.p()) {
		return
	}
	tt.passes()
	if tt.k.forwardFirst != nil {
		tt.planKernels()
	}
	if tt.k.spectrum != nil {
		tt.productKernels()
		tt.packKernels()
		tt.digitKernels()
	}
}

func TestKernelsAgainstTwins(t *testing.T) {
	for _, k := range allKernels() {
		t.Run(fmt.Sprint(k.name, "x", k.lanes), func(t *testing.T) {
			r := newRandom()
			for _, p := range edgePrimes() {
				for round := 0; k.acceptsElements(p) && round < short(2, 8); round++ {
					newTwinTest(t, r, k, p, guard.Sides[round%2]).run()
				}
			}
		})
	}
}

func FuzzKernels(f *testing.F) {
	f.Add(uint64(1), uint64(floatLimit-1), false)
	f.Add(uint64(2), uint64(1<<50-1), false)
	f.Add(uint64(3), uint64(1<<62-1), true)
	f.Fuzz(func(t *testing.T, seed, near uint64, builtInForm bool) {
		order := uint64(2)
		if near >>= seed % 60; builtInForm {
			order, near = 1<<32, near&(1<<61-1)|1<<61
		}
		p := max(primeFrom(max(near, 3), 0, order), 3)
		for _, k := range allKernels() {
			if k.acceptsElements(p) {
				newTwinTest(t, rand.New(rand.NewPCG(seed, near)), k, p, guard.Sides[seed%2]).run()
			}
		}
	})
}

func (tt twinTest) p() uint64 { return tt.k.modulus.p }

// fenced copies words next to a guard page. At a slice's end the alignment
// varies with its length, so some start one word off.
func (tt twinTest) fenced(words []uint64) []uint64 { return guard.Copy(tt, tt.side, words) }

// nearEdges returns a number in [0, limit], often at or near an end or the middle.
func (tt twinTest) nearEdges(limit uint64) uint64 {
	gap := min(tt.Uint64()>>(40+tt.IntN(30)), limit/2)
	switch tt.IntN(8) {
	case 0:
		return gap
	case 1, 2, 3:
		return limit - gap
	case 4:
		return limit/2 + gap
	case 5:
		return limit/2 - gap
	}
	return tt.Uint64N(limit)
}

// numbers returns n numbers in [0, limit]. Half the time they lie at the two ends
// in alternating runs, which makes the sums of several layers their largest.
func (tt twinTest) numbers(n int, limit uint64) []uint64 {
	list, aligned, run := make([]uint64, n), tt.IntN(2) == 0, 1<<tt.IntN(8)
	for i := range list {
		switch gap := tt.Uint64N(min(limit/2+1, 1<<10)); {
		case !aligned:
			list[i] = tt.nearEdges(limit)
		case i&run == 0:
			list[i] = limit - gap
		default:
			list[i] = gap
		}
	}
	return list
}

func (tt twinTest) residues(n int) []uint64 { return tt.numbers(n, tt.p()-1) }

// values returns n of the kernels' values within a bound, and their residues.
// relative tells that a float50 bound is in multiples of p after all.
func (tt twinTest) values(n int, bound float64, relative bool) (values, residues []uint64) {
	if tt.k.arithmetic == float50 {
		limit := uint64(bound * floatLimit)
		if relative {
			limit = uint64(bound * float64(tt.p()))
		}
		values = tt.numbers(n, 2*limit)
		for i, value := range values {
			values[i] = math.Float64bits(float64(value) - float64(limit))
		}
	} else {
		values = tt.numbers(n, uint64(bound)*tt.p()-1)
	}
	return tt.fenced(values), tt.decode(values, bound)
}

// decode checks the range of the kernels' values, and returns their residues.
func (tt twinTest) decode(values []uint64, bound float64) []uint64 {
	tt.Helper()
	p, residues := tt.p(), make([]uint64, len(values))
	for i, value := range values {
		inRange := value/p < uint64(bound)
		residues[i] = value % p
		if tt.k.arithmetic == float50 {
			x := math.Float64frombits(value)
			inRange = x == math.Trunc(x) && math.Abs(x) <= bound*floatLimit
			residues[i] = uint64(int64(x)%int64(p)+int64(p)) % p
		}
		if !inRange {
			tt.Fatalf("modulo %d, value %d is %#x: not within %v", p, i, value, bound)
		}
	}
	return residues
}

func (tt twinTest) want(name string, got, twin []uint64) {
	tt.Helper()
	twin = slices.Clone(twin)
	for i := range twin {
		twin[i] %= tt.p()
	}
	wantWords(tt, got, twin, "%s modulo %d", name, tt.p())
}

// tables returns the same arbitrary twiddles in both encodings.
func (tt twinTest) tables(nodes int) (w, twin []uint64) {
	w, twin = make([]uint64, nodes*tt.k.twiddleWords), make([]uint64, nodes)
	for node, residue := range tt.residues(nodes) {
		// Some arithmetics store the residue, and some its form.
		if tt.IntN(2) == 0 || tt.k.arithmetic == float50 {
			residue = tt.k.modulus.toForm(residue)
		}
		tt.k.setTwiddle(w, node, residue)
		tt.twin.setTwiddle(twin, node, residue)
	}
	return tt.fenced(w), twin
}

func (tt twinTest) pass(name string, kernel, twin passKernel, radix int, bound float64) {
	tt.Helper()
	count, blocks, node := (1+tt.IntN(3))*tt.k.grain/4, 1+tt.IntN(3), tt.IntN(4)
	stride := count + tt.IntN(4)
	a, residues := tt.values((blocks*radix-1)*stride+count, bound, false)
	w, twinW := tt.tables((node + blocks) * radix / 2)
	kernel(a, stride, count, blocks, w, node, &tt.k.constants)
	twin(residues, stride, count, blocks, twinW, node, &tt.twin.constants)
	tt.want(name, tt.decode(a, bound), residues)
}

func (tt twinTest) across(name string, kernel, twin edgeKernel, bound float64) {
	tt.Helper()
	count, node := (1+tt.IntN(3))*tt.k.grain/4, tt.IntN(4)
	dstStride, srcStride := count+tt.IntN(4), count+tt.IntN(4)
	dst, want := tt.values(3*dstStride+count, bound, false)
	src, residues := tt.values(3*srcStride+count, bound, false)
	w, twinW := tt.tables(2*node + 2)
	kernel(dst, src, dstStride, srcStride, count, w, node, &tt.k.constants)
	twin(want, residues, dstStride, srcStride, count, twinW, node, &tt.twin.constants)
	tt.want(name, tt.decode(dst, bound), want)
}

func (tt twinTest) passes() {
	k, twin := tt.k, tt.twin
	tt.pass("forward2", k.forward2, twin.forward2, 2, k.ranges.forward)
	tt.pass("forward4", k.forward4, twin.forward4, 4, k.ranges.forward)
	tt.pass("inverse2", k.inverse2, twin.inverse2, 2, k.ranges.inverse)
	tt.pass("inverse4", k.inverse4, twin.inverse4, 4, k.ranges.inverse)
}

// tailShape returns the length, node and tables for a call of a tail kernel.
func (tt twinTest) tailShape() (n, node int, w, twinW []uint64) {
	n, node = (1+tt.IntN(2))*tt.k.grain, tt.IntN(4)
	w, twinW = tt.tables((node*tt.k.tail + n) / 2)
	return n, node, w, twinW
}

// twinTail runs the twins over blocks of the size of the kernels' own tail.
func (tt twinTest) twinTail(a, w []uint64, node int, forward bool) {
	s := sweep{field: tt.twin, floor: tt.twin.tail, last: tt.twin.forwardLast, first: tt.twin.inverseFirst}
	if depth := log2(tt.k.tail / s.floor); forward {
		s.descend(a, a, tt.k.tail, depth, w, node)
	} else {
		s.ascend(a, a, tt.k.tail, depth, w, node)
	}
}

func (tt twinTest) planKernels() {
	k, twin, c, twinC := tt.k, tt.twin, &tt.k.constants, &tt.twin.constants
	count, node := (1+tt.IntN(3))*k.grain/4, 1+tt.IntN(3)
	w, twinW := tt.tables(2*node + 4)
	residues := tt.residues(4 * count)
	dst := tt.fenced(make([]uint64, 4*count))
	k.forwardFirst(dst, tt.fenced(residues), count, count, count, w, node, c)
	twin.forwardFirst(residues, residues, count, count, count, twinW, node, twinC)
	tt.want("forwardFirst", tt.decode(dst, k.ranges.forward), residues)

	src, residues := tt.values(4*count, k.ranges.inverse, false)
	k.inverseLast(dst, src, count, count, count, w, node, c)
	twin.inverseLast(residues, residues, count, count, count, twinW, node, twinC)
	tt.want("inverseLast", dst, residues)

	n, node, w, twinW := tt.tailShape()
	a, residues := tt.values(n, k.ranges.forward, false)
	k.forwardLast(a, a, w, node, c)
	tt.twinTail(residues, twinW, node, true)
	tt.want("forwardLast", a, residues)

	residues = tt.residues(n)
	k.inverseFirst(a, tt.fenced(residues), w, node, c)
	tt.twinTail(residues, twinW, node, false)
	tt.want("inverseFirst", tt.decode(a, k.ranges.inverse), residues)
}

// inOrder undoes the order of a spectrum.
func (tt twinTest) inOrder(spectrum []uint64) []uint64 {
	lanes, ordered := tt.k.lanes, make([]uint64, len(spectrum))
	for i, x := range spectrum {
		ordered[i&-(2*lanes)+2*(i%lanes)+i/lanes%2] = x
	}
	return ordered
}

func (tt twinTest) productKernels() {
	k, c, m := tt.k, &tt.k.constants, tt.k.modulus
	tt.across("forwardAcross", k.forwardAcross, tt.twin.forwardAcross, k.ranges.forward)
	tt.across("inverseAcross", k.inverseAcross, tt.twin.inverseAcross, k.ranges.inverse)
	tt.pass("fold", k.fold, tt.twin.fold, 2, k.ranges.inverse)
	tt.pass("unfold", k.unfold, tt.twin.unfold, 2, k.ranges.inverse)

	n, node, w, twinW := tt.tailShape()
	a, residues := tt.values(n, k.ranges.forward, false)
	k.spectrum(a, a, w, node, c)
	tt.twinTail(residues, twinW, node, true)
	tt.want("spectrum", tt.inOrder(tt.decode(a, k.ranges.spectrum)), residues)
	for _, x := range a {
		if k.arithmetic == float50 && math.Abs(math.Float64frombits(x)) > k.ranges.spectrum*c.floatP {
			tt.Fatalf("spectrum modulo %d: %#x is too large a factor", m.p, x)
		}
	}

	a, residues = tt.values(n, k.ranges.spectrum, true)
	b, factors := tt.values(n, k.ranges.spectrum, true)
	k.multiply(a, b, w, node, c)
	for i := range residues {
		residues[i] = modular.Mul(modular.Mul(residues[i], factors[i], m.p), modular.Pow(m.halve(1), uint64(k.productShift), m.p), m.p)
	}
	residues = tt.inOrder(residues)
	tt.twinTail(residues, twinW, node, false)
	tt.want("multiply", tt.decode(a, k.ranges.inverse), residues)

	count, at, form := (1+tt.IntN(3))*k.step, tt.IntN(4), m.toForm(tt.residues(1)[0])
	w, twinW = tt.tables(count)
	got, want := tt.fenced(make([]uint64, (at+count)*k.twiddleWords)), make([]uint64, (at+count)*k.twiddleWords)
	k.mulTwiddles(got, at, w, count, k.encode(m, form), c)
	for i := range count {
		k.setTwiddle(want, at+i, m.mul(twinW[i], form))
	}
	for i := range got {
		if k.arithmetic == float50 && got[i] == 1<<63 {
			got[i] = 0 // -0.0
		}
	}
	wantWords(tt, got, want, "mulTwiddles modulo %d", m.p)
}

// anyWords returns words that are often near 0, 2^63 or 2^64.
func (tt twinTest) anyWords(n int) []uint64 {
	list := make([]uint64, n)
	for i := range list {
		list[i] = tt.nearEdges(allOnes)
	}
	return list
}

func (tt twinTest) packKernels() {
	for width := 1; width <= 2; width++ {
		n := (1 + tt.IntN(3)) * tt.k.step
		limbs, dst, want := tt.anyWords(n*width), tt.fenced(make([]uint64, n)), make([]uint64, n)
		if tt.p() < 1<<pieceBits {
			clear(limbs)
			for i, residue := range tt.residues(n) {
				limbs[i*width] = residue
			}
		}
		tt.k.pack[width](dst, tt.fenced(limbs), 0, &tt.k.constants)
		tt.twin.pack[width](want, limbs, 0, &tt.twin.constants)
		tt.want(fmt.Sprint("pack", width), tt.decode(dst, tt.k.ranges.forward), want)
	}
}

func (tt twinTest) digitKernels() {
	m := tt.k.modulus
	for i, kernel := range tt.k.digit {
		var factors, twinFactors garnerFactors
		for j, residue := range tt.residues(i + 1) {
			factors[j], twinFactors[j] = tt.k.encode(m, m.toForm(residue)), tt.twin.encode(m, m.toForm(residue))
		}
		n := (1 + tt.IntN(3)) * tt.k.step
		values, residues := tt.values(n, tt.k.ranges.inverse, false)
		want := tt.residues(i*digitPitch + n)
		got := tt.fenced(want)
		kernel(got, values, &factors, &tt.k.constants)
		tt.twin.digit[i](want, residues, &twinFactors, &tt.twin.constants)
		tt.want(fmt.Sprint("digit", i), got, want)
	}
}

func (tt twinTest) elementKernels() {
	k, twin, m := tt.k, tt.twin, tt.k.modulus
	n := (1 + tt.IntN(5)) * k.step
	binary := func(name string, kernel, twinKernel binaryKernel) {
		want, x, y := tt.residues(n), tt.residues(n), tt.residues(n)
		got := tt.fenced(want)
		kernel(got, tt.fenced(x), tt.fenced(y), &k.constants)
		twinKernel(want, x, y, &twin.constants)
		tt.want(name, got, want)
	}
	binary("add", k.add, twin.add)
	binary("sub", k.sub, twin.sub)
	binary("mul", k.mul, twin.mul)
	binary("mulAdd", k.mulAdd, twin.mulAdd)
	binary("mulMontgomery", k.mulMontgomery, twin.mulMontgomery)

	form := m.toForm(tt.residues(1)[0])
	unary := func(name string, kernel, twinKernel unaryKernel, x []uint64, factor, twinFactor twiddle) {
		want := tt.residues(n)
		got := tt.fenced(want)
		kernel(got, tt.fenced(x), factor, &k.constants)
		twinKernel(want, x, twinFactor, &twin.constants)
		tt.want(name, got, want)
	}
	unary("neg", k.neg, twin.neg, tt.residues(n), twiddle{}, twiddle{})
	unary("reduce", k.reduce, twin.reduce, tt.anyWords(n), twiddle{}, twiddle{})
	unary("scale", k.scale, twin.scale, tt.residues(n), k.encode(m, form), twin.encode(m, form))
	if factor := shoup62.encode(m, form); k.scaleAdd != nil {
		unary("scaleAdd", k.scaleAdd, twin.scaleAdd, tt.anyWords(n), factor, factor)
	}
}
