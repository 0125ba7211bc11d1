package fft

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/testkit"
)

// A kernelTest runs one table's kernels between guard pages. It compares them with
// their twins, and holds both to their stated errors.
type kernelTest struct {
	*testing.T
	*rand.Rand
	*Kernels
	side guard.Side
}

// kernelChecks returns a check for each kernel that the CPU can run.
func kernelChecks(t *testing.T, seed uint64) (checks []func()) {
	for _, k := range runnableTables() {
		kt := kernelTest{t, rand.New(rand.NewPCG(seed, 0)), k, guard.Sides[seed%2]}
		for radix := 2; radix < len(k.passes); radix++ {
			checks = append(checks, func() { kt.checkPass(radix, false) })
			if radix < len(k.first) {
				checks = append(checks, func() { kt.checkFirst(radix, false) }, func() { kt.checkFirst(radix, true) })
			}
		}
		checks = append(checks, func() { kt.checkPass(k.tailRadix, true) },
			kt.checkMultiply, kt.checkColumns, kt.checkLimbKernels, kt.checkCoefficients)
	}
	return checks
}

func checkKernels(t *testing.T, seed uint64) {
	for _, check := range kernelChecks(t, seed) {
		check()
	}
}

func TestKernels(t *testing.T) {
	for seed := range testkit.Short[uint64](1, 4) {
		checkKernels(t, seed)
	}
	if !testing.Short() {
		roundingtest.Each(t, func(t *testing.T) { checkKernels(t, 5) })
	}
}

func FuzzKernels(f *testing.F) {
	f.Add(uint64(7), uint8(0))
	f.Fuzz(func(t *testing.T, seed uint64, kernel uint8) {
		checks := kernelChecks(t, seed)
		checks[int(kernel)%len(checks)]()
	})
}

func pointAt(a []uint64, at, lanes int) complex128 {
	return complex(math.Float64frombits(a[at]), math.Float64frombits(a[at+lanes]))
}

func wordsOf(x ...complex128) (list []uint64) {
	for _, c := range x {
		list = append(list, math.Float64bits(real(c)), math.Float64bits(imag(c)))
	}
	return list
}

func (kt kernelTest) fenced(x []uint64) []uint64 { return guard.Copy(kt.T, kt.side, x) }

// doubles returns many just above a power of two, whose relative errors are the
// largest, and many that are negligible beside those.
func (kt kernelTest) doubles(n int) []uint64 {
	list := make([]uint64, n)
	for i := range list {
		x := [...]float64{1 + kt.Float64()/16, kt.Float64(), kt.Float64() / 1e6}[kt.IntN(3)]
		list[i] = math.Float64bits(x) | kt.Uint64()&(1<<63)
	}
	return list
}

// powers returns the first n powers of a random root of unity, as in a table and exactly.
func (kt kernelTest) powers(n int) (table []complex128, truth []exact) {
	const order = 4 * 3 * 5 * 7 * 64
	k := kt.IntN(order)
	root := exactRoot(k, order)
	for s, power := 1, root; s <= n; s, power = s+1, power.mul(root) {
		table, truth = append(table, rootOfUnity(s*k, order)), append(truth, power)
	}
	return table, truth
}

// inLanes returns the table for nodes that lie so many to a vector.
func inLanes(nodes [][]complex128, lanes int) (table []uint64) {
	for group := range slices.Chunk(nodes, lanes) {
		for s := range group[0] {
			for part := range 2 {
				for _, node := range group {
					table = append(table, wordsOf(node[s])[part])
				}
			}
		}
	}
	return table
}

var exactRoots = sync.OnceValue(func() (roots [9][]exact) {
	for radix := range roots {
		for j := range radix {
			roots[radix] = append(roots[radix], exactRoot(j, radix))
		}
	}
	return roots
})

// checkButterfly compares the results of one with the truth, and with the twin's.
func (kt kernelTest) checkButterfly(x, got, w []complex128, truth []exact, inverse bool, bound float64) {
	kt.Helper()
	r, twin := len(x), generic.passes[len(x)]
	cells := make([]uint64, 8*r)
	var size, squares, twinSquares, worst, twinWorst float64
	for s := range x {
		copy(cells[8*s:], wordsOf(x[s]))
		if size += cmplx.Abs(x[s]); !inverse {
			squares += float64(r) * cmplx.Abs(x[s]) * cmplx.Abs(x[s])
		}
	}
	if inverse {
		twin.inverse(cells, 8, 8, 1, wordsOf(w...))
	} else {
		twin.forward(cells, 8, 8, 1, wordsOf(w...))
		size, squares = math.Sqrt(squares), 0
	}
	for j := range r {
		want := exactly(0)
		for s := range r {
			term := exactly(x[s])
			if inverse {
				term = term.mul(exactRoots()[r][j*s%r].conj())
			} else if s > 0 {
				term = term.mul(exactRoots()[r][j*s%r]).mul(truth[s-1])
			}
			want = want.add(term)
		}
		if inverse && j > 0 {
			want = want.mul(truth[j-1].conj())
		}
		off, twinOff := want.distance(got[j]), want.distance(pointAt(cells, 8*j, 1))
		squares, twinSquares, worst, twinWorst = squares+off*off, twinSquares+twinOff*twinOff, max(worst, off), max(twinWorst, twinOff)
	}
	twinBound := twin.inverseError
	if !inverse {
		worst, twinWorst, twinBound = math.Sqrt(squares), math.Sqrt(twinSquares), twin.forwardError
	}
	if !(worst <= bound*size && twinWorst <= twinBound*size) {
		kt.Fatalf("%v, radix %d, inverse %t: errors of %v and the twin's %v, want at most %v and %v",
			kt.ISA, r, inverse, worst/size, twinWorst/size, bound, twinBound)
	}
}

func (kt kernelTest) checkPass(radix int, isTail bool) {
	lanes, cell, p := kt.lanes, kt.cellWords(), kt.passes[radix]
	count, nodes, perVector := cell*(1+kt.IntN(2)), 1+kt.IntN(2), 1
	stride := count + cell*kt.IntN(2)
	// at returns where a point of a column lies, before or after a forward pass.
	at := func(node, column, row int, after bool) int {
		return (node*radix+row)*stride + column/lanes*2*lanes + column%lanes
	}
	columns := count / 2
	if isTail {
		p, count, stride, perVector, columns = kt.tail, cell, cell, lanes, planes
		at = func(node, plane, row int, after bool) int {
			i := node%lanes*radix + row
			if after {
				i = (row%(radix/2)*2+row/(radix/2))*lanes + node%lanes
			}
			return (node/lanes*radix+i/lanes)*cell + 2*lanes*plane + i%lanes
		}
	}
	ws, truths := make([][]complex128, nodes*perVector), make([][]exact, nodes*perVector)
	for node := range ws {
		ws[node], truths[node] = kt.powers(radix - 1)
	}
	for _, inverse := range []bool{false, true} {
		before := kt.doubles((nodes*radix-1)*stride + count)
		a, kernel, bound := kt.fenced(before), p.forward, p.forwardError
		if inverse {
			kernel, bound = p.inverse, p.inverseError
		}
		kernel(a, stride, count, nodes, kt.fenced(inLanes(ws, perVector)))
		rest := slices.Clone(a)
		for node := range ws {
			for column := range columns {
				var x, got []complex128
				for row := range radix {
					to := at(node, column, row, !inverse)
					x, got = append(x, pointAt(before, at(node, column, row, inverse), lanes)), append(got, pointAt(a, to, lanes))
					rest[to], rest[to+lanes] = before[to], before[to+lanes]
				}
				kt.checkButterfly(x, got, ws[node], truths[node], inverse, bound)
			}
		}
		testkit.WantWords(kt.T, rest, before, "between the rows of radix %d", radix)
	}
}

// edgyLimbs returns limbs whose digits are often at or next to an end of their range.
func edgyLimbs(r *rand.Rand, n int) []uint64 {
	x := make([]uint64, n)
	for i := range planes * n {
		digit := [...]uint64{0, 1, 0x7fff, 0x8000, 0x8001, 0xffff, r.Uint64N(1 << digitBits)}[r.IntN(7)]
		x[i/planes] |= digit << (i % planes * digitBits)
	}
	return x
}

// digitAt is the definition of a balanced digit.
func digitAt(x []uint64, i int) float64 {
	field := func(i int) uint64 { return x[i/planes] >> (i % planes * digitBits) & 0xffff }
	if i == 0 {
		return float64(int16(field(0)))
	}
	return float64(int16(field(i))) + float64(field(i-1)>>15)
}

func (kt kernelTest) checkFirst(radix int, long bool) {
	count := kt.lanes * (1 + kt.IntN(2))
	stride, rows, kernel, bound := count+kt.lanes*kt.IntN(2), radix, kt.first[radix].short, kt.first[radix].shortError
	if long {
		rows, kernel, bound = 2*radix, kt.first[radix].long, kt.first[radix].longError
	}
	limbs, a := edgyLimbs(kt.Rand, (rows-1)*stride+count+2), kt.fenced(make([]uint64, 8*((radix-1)*stride+count)))
	w, truth := kt.powers(radix - 1)
	kernel(a, kt.fenced(limbs), stride, count, kt.fenced(wordsOf(w...)))
	for i := range planes * count {
		var x, got []complex128
		for row := range radix {
			point := complex(digitAt(limbs, planes*(1+row*stride)+i), 0)
			if long {
				point += complex(0, digitAt(limbs, planes*(1+(radix+row)*stride)+i))
			}
			x, got = append(x, point), append(got, pointAt(a, 8*row*stride+kt.wordOf(i), kt.lanes))
		}
		kt.checkButterfly(x, got, w, truth, false, bound)
	}
}

// wordOf returns where the real part of point i lies.
func (k *Kernels) wordOf(i int) int {
	limb, plane := i/planes, i%planes
	return limb/k.lanes*k.cellWords() + 2*k.lanes*plane + limb%k.lanes
}

func (kt kernelTest) checkMultiply() {
	pairs := 1 + kt.IntN(2)
	ws, truths := make([][]complex128, pairs*kt.lanes), make([][]exact, pairs*kt.lanes)
	for i := range ws {
		ws[i], truths[i] = kt.powers(1)
	}
	for _, square := range []bool{false, true} {
		x, y := kt.doubles(2*pairs*kt.cellWords()), kt.doubles(2*pairs*kt.cellWords())
		a, b := kt.fenced(x), kt.fenced(y)
		if square {
			y, b = x, a
		}
		w, y0, addend := kt.fenced(inLanes(ws, kt.lanes)), kt.fenced(y), kt.fenced(kt.doubles(len(x)))
		kt.multiply(a, b, w)
		for _, factor := range []float64{0, 1, -1} {
			z, from := kt.fenced(x), kt.fenced(x)
			if square {
				from = z
			}
			kt.multiplyAdd(z, from, y0, addend, w, &factor)
			for i := range len(z) / 2 {
				point := func(a []uint64) complex128 { return pointAt(a, kt.wordOf(i), kt.lanes) }
				want := exactly(point(a)).add(exactly(complex(factor, 0) * point(addend)))
				if off := want.distance(point(z)); !(off <= roundingError*cmplx.Abs(point(z))) {
					kt.Fatalf("%v: point %d of multiplyAdd is %v, which is off by %v", kt.ISA, i, point(z), off)
				}
			}
		}
		for limb := range 2 * len(ws) {
			cell := limb / kt.lanes
			root := truths[cell/2*kt.lanes+limb%kt.lanes][0]
			root = root.mul(root).mul(exactly(complex(float64(1-cell%2*2), 0)))
			point := func(a []uint64, k int) complex128 { return pointAt(a, kt.wordOf(planes*limb+k), kt.lanes) }
			var xNorm, yNorm float64
			want := slices.Repeat([]exact{exactly(0)}, planes)
			for i := range planes {
				xNorm, yNorm = math.Hypot(xNorm, cmplx.Abs(point(x, i))), math.Hypot(yNorm, cmplx.Abs(point(y, i)))
				for j := range planes {
					term := exactly(2 * point(x, i)).mul(exactly(point(y, j)))
					if i+j >= planes {
						term = term.mul(root)
					}
					want[(i+j)%planes] = want[(i+j)%planes].add(term)
				}
			}
			for k := range want {
				if off := want[k].distance(point(a, k)) / (2 * xNorm * yNorm); !(off <= kt.multiplyError) {
					kt.Fatalf("%v: multiply is off by %v, want at most %v", kt.ISA, off, kt.multiplyError)
				}
			}
		}
	}
}

// nearIntegers returns cells of doubles that are scale times just less than a half
// from an integer, many of which are the largest, and those integers by part.
func (kt kernelTest) nearIntegers(cells int, scale float64) (a []uint64, integers [2][]int64) {
	a = make([]uint64, cells*kt.cellWords())
	for i := range len(a) / 2 {
		for part := range integers {
			n := [...]int64{maxColumn, -maxColumn, 0, kt.Int64N(2*maxColumn) - maxColumn}[kt.IntN(4)]
			a[kt.wordOf(i)+part*kt.lanes] = math.Float64bits((float64(n) + float64(kt.IntN(3)-1)*31/64) * scale)
			integers[part] = append(integers[part], n)
		}
	}
	return kt.fenced(a), integers
}

func (kt kernelTest) checkColumns() {
	a, integers := kt.nearIntegers(1+kt.IntN(3), 64)
	n := len(a) / 8
	half := n + kt.IntN(2)
	even, odd := kt.fenced(make([]uint64, half+n)), kt.fenced(make([]uint64, half+n+1))
	kt.columns(even, odd, a, half, kt.fenced([]uint64{math.Float64bits(1.0 / 64)}))
	got, want := testkit.IntOf(even), new(big.Int)
	for part, list := range integers {
		for i, integer := range list {
			term := big.NewInt(integer)
			if i%2 == 0 {
				term.Add(term, big.NewInt(columnBias))
			}
			want.Add(want, term.Lsh(term, uint(64*part*half+digitBits*i)))
		}
	}
	if got.Add(got, testkit.IntOf(odd)).Cmp(want) != 0 {
		kt.Fatalf("%v: columns come to %x, want %x", kt.ISA, got, want)
	}
}

func (kt kernelTest) checkLimbKernels() {
	n := planes * kt.lanes * (1 + kt.IntN(3))
	x, sums, want := edgyLimbs(kt.Rand, n+1), kt.fenced(testkit.Repeated(1, kt.lanes)), []uint64{uint64(kt.lanes)}
	kt.squares(sums, kt.fenced(x[:n]))
	squares(want, x[:n])
	for _, sum := range sums[1:] {
		sums[0] += sum
	}
	testkit.WantWords(kt.T, sums[:1], want, "%v: squares", kt.ISA)

	z, halved := kt.fenced(x), testkit.LimbsOfInt(new(big.Int).Rsh(testkit.IntOf(x), 1), n+1)
	kt.halve(z[:n])
	testkit.WantWords(kt.T, z, append(halved[:n], x[n]), "%v: halve", kt.ISA)
}

func (kt kernelTest) checkCoefficients() {
	for _, q := range []uint64{2, 3, 65536, 2 + kt.Uint64N(2*maxColumn-2)>>kt.IntN(47), 2*maxColumn - 1, 2 * maxColumn} {
		c := kt.fenced([]uint64{math.Float64bits(1.0 / 64), q, math.Float64bits(float64(q)), math.Float64bits(1 / float64(q))})
		a, integers := kt.nearIntegers(1+kt.IntN(2), 64)
		z := kt.fenced(make([]uint64, len(a)/2))
		kt.toCoefficients(z, a, c)
		for i, n := range integers[0] {
			if want := uint64(n%int64(q)+int64(q)) % q; z[i] != want {
				kt.Fatalf("%v: %d modulo %d is %d, want %d", kt.ISA, n, q, z[i], want)
			}
			z[i] = [...]uint64{q - 1, q / 2, (q/2 + 1) % q, z[i]}[kt.IntN(4)]
		}
		before := slices.Clone(a)
		kt.fromCoefficients(a, z, c)
		for i, n := range z {
			got := pointAt(a, kt.wordOf(i), kt.lanes)
			if x := real(got); x != float64(n) && x != float64(int64(n-q)) || math.Abs(x) > PolyNorm(1, n, q) ||
				imag(got) != imag(pointAt(before, kt.wordOf(i), kt.lanes)) {
				kt.Fatalf("%v: %d modulo %d becomes %v", kt.ISA, n, q, got)
			}
		}
	}
}
