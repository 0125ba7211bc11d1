package product

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

type bigRow = [2]*big.Int

func bigMulRow(x bigRow, y [2]bigRow) (z bigRow) {
	for j := range z {
		z[j] = new(big.Int).Mul(x[0], y[0][j])
		z[j].Add(z[j], new(big.Int).Mul(x[1], y[1][j]))
	}
	return z
}

// rowsOf gives all the integers the length of the longest, and at least n limbs.
func rowsOf(n int, rows ...bigRow) (limbs []Row) {
	for _, row := range rows {
		n = max(n, (row[0].BitLen()+63)/64, (row[1].BitLen()+63)/64)
	}
	for _, row := range rows {
		limbs = append(limbs, Row{testkit.LimbsOfInt(row[0], n), testkit.LimbsOfInt(row[1], n)})
	}
	return limbs
}

func randomRows(r *rand.Rand, count, n, kind int) (rows []bigRow) {
	for range count {
		rows = append(rows, bigRow{testkit.IntOf(testkit.Operand(r, n, kind)), testkit.IntOf(testkit.Operand(r, n, kind*(1+r.IntN(3))))})
	}
	return rows
}

// checkRows works in place, in arrays that hold an operand and its result.
func checkRows(t *testing.T, b *Backend, s Settings, want, x, y []Row, subtract bool) (done bool) {
	t.Helper()
	n, xLen := len(want[0][0]), len(x[0][0])
	z, own, arrays := make([]Row, len(x)), make([]Row, len(x)), make([]Row, len(x))
	for i := range 2 * len(x) {
		a := slices.Concat(x[i/2][i%2], testkit.Junk(n+1))
		z[i/2][i%2], own[i/2][i%2], arrays[i/2][i%2] = a[:n], a[:xLen], a
	}
	done = b.MulRows(z, own, (*[2]Row)(y), subtract, s)
	for i := range 2 * len(x) {
		expected := slices.Concat(x[i/2][i%2], testkit.Junk(n+1))
		if done {
			copy(expected, want[i/2][i%2])
		}
		testkit.WantWords(t, arrays[i/2][i%2], expected, "%s %+v, subtract %t, %d x %d limbs into %d, result %d", b.isa, s, subtract, xLen, len(y[0][0]), n, i)
	}
	return done
}

// checkSumsAndDifferences takes rows of xLen limbs through a matrix of about yLen, whose
// determinant is 1, and back. It also takes them through one of operands of that kind.
// It reports whether Auto took them all, as the other methods must.
func checkSumsAndDifferences(t *testing.T, r *rand.Rand, all []*Backend, xLen, yLen, kind int) (autoTookAll bool) {
	one, zero := big.NewInt(1), big.NewInt(0)
	steps := [2]bigRow{{one, zero}, {zero, one}}
	for _, q := range randomRows(r, 2, max(yLen/4, 1), kind) {
		both := [2]bigRow{{new(big.Int).Add(new(big.Int).Mul(q[0], q[1]), one), q[0]}, {q[1], one}}
		steps = [2]bigRow{bigMulRow(steps[0], both), bigMulRow(steps[1], both)}
	}
	back := rowsOf(1, bigRow{steps[1][1], steps[0][1]}, bigRow{steps[1][0], steps[0][0]})
	x, y := randomRows(r, 1+r.IntN(2), xLen, kind), [2]bigRow(randomRows(r, 2, yLen, kind))
	if r.IntN(4) == 0 {
		x[0][r.IntN(2)] = zero
	}
	var stepped, sums []bigRow
	for _, row := range x {
		stepped, sums = append(stepped, bigMulRow(row, steps)), append(sums, bigMulRow(row, y))
	}
	autoTookAll = true
	for _, b := range all {
		for _, method := range []Method{Auto, Montgomery62, Prime50, FFT} {
			s := Settings{1 + r.IntN(3), method}
			added := checkRows(t, b, s, rowsOf(max(xLen, yLen), sums...), rowsOf(xLen, x...), rowsOf(yLen, y[:]...), false)
			subtracted := checkRows(t, b, s, rowsOf(max(xLen, len(back[0][0])+1), x...), rowsOf(1, stepped...), back, true)
			if method == Auto {
				autoTookAll = autoTookAll && added && subtracted
			} else if !added || !subtracted {
				t.Errorf("%s %+v leaves %d x %d limbs to separate products", b.isa, s, xLen, yLen)
			}
		}
	}
	return autoTookAll
}

func TestMulRows(t *testing.T) {
	r, all := testkit.NewRandom(), backends(tinyBlocking)
	lengths := [][2]int{{1, 1}, {32, 9}, {5, 60}, {255, 90}, {256, 256}, {511, 170}, {700, 500}, {2047, 700}, {1500, 1500}}
	for i, n := range lengths[:testkit.Short(6, len(lengths))] {
		for kind := range testkit.Short(1, 5) {
			if !checkSumsAndDifferences(t, r, all, n[0], n[1], i+kind) && min(n[0], n[1]) >= 500 {
				t.Errorf("Auto leaves %d x %d limbs to separate products", n[0], n[1])
			}
		}
	}
}

func FuzzMulRows(f *testing.F) {
	all := backends(tinyBlocking)
	f.Add(uint64(1), uint16(300), uint16(100))
	f.Fuzz(func(t *testing.T, seed uint64, xLen, yLen uint16) {
		r := rand.New(rand.NewPCG(seed, 0))
		checkSumsAndDifferences(t, r, all[seed%uint64(len(all)):][:1], 1+int(xLen%1100), 1+int(yLen%1100), r.IntN(1<<10))
	})
}

// Random operands of this length pass the bound, and these do not.
func TestRowsThatFailTheBound(t *testing.T) {
	if testing.Short() {
		t.Skip("the operands are long")
	}
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		n := 7000
		if b.isa == isa.Generic {
			n /= 2
		}
		worst := testkit.IntOf(testkit.Repeated(0x7fff7fff7fff7fff, n))
		row := bigRow{worst, worst}
		want, x, y := rowsOf(1, bigMulRow(row, [2]bigRow{row, row})), rowsOf(1, row), rowsOf(1, row, row)
		if _, p := b.complex().Around(len(want[0][0])); !b.by(Auto).rowsAreWorthTrying(p, n, n) || b.complex().MulRows(p, rowsOf(2*n+1, row), x, (*[2]Row)(y), false) {
			t.Error("the complex transform is not tried, or admits them")
		}
		if !checkRows(t, b, Settings{Workers: 1}, want, x, y, false) {
			t.Error("the primes do not take over")
		}
	})
}

// A coefficient of a sum has twice the terms of a product's.
func TestRowLayoutsHoldTheirSums(t *testing.T) {
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		c := b.by(Prime50)
		for _, packing := range c.primes().list.Packings {
			for yLen := packing.MaxTerms/2 - 2; yLen <= packing.MaxTerms/2+2 && yLen < 1<<22; yLen++ {
				for _, xLen := range []int{yLen, 3 * yLen} {
					if l, _, _ := c.rowLayout(xLen+yLen/2, xLen, yLen); 2*l.Coefficients(yLen) > l.MaxTerms {
						t.Errorf("%d x %d limbs take %+v", xLen, yLen, l.Packing)
					}
				}
			}
		}
	})
}

// The results are far longer than the products, or are zero, which has two forms where they wrap.
func TestRowsThatLeaveLimbsEmpty(t *testing.T) {
	forEachBackend(t, tinyBlocking, func(t *testing.T, b *Backend) {
		for _, c := range [][2]int{{3, 7}, {3, 600}, {100, 900}, {255, 255}} {
			ones := testkit.IntOf(testkit.Repeated(testkit.AllOnes, c[0]))
			row, zero := bigRow{ones, ones}, new(big.Int)
			x, y := rowsOf(1, row), rowsOf(1, row, row)
			for _, method := range []Method{Montgomery62, Prime50, FFT} {
				s := Settings{1, method}
				if !checkRows(t, b, s, rowsOf(c[1], bigMulRow(row, [2]bigRow{row, row})), x, y, false) ||
					!checkRows(t, b, s, rowsOf(c[1], bigRow{zero, zero}), x, y, true) {
					t.Errorf("%+v leaves %d limbs to separate products", s, c)
				}
			}
		}
	})
}

func TestHugeRowsAreLeftToSeparateProducts(t *testing.T) {
	long := make([]uint64, maxRowLimbs+1)
	z, half := []Row{{long, long}}, Row{long[:maxRowLimbs/2], long[:maxRowLimbs/2]}
	if backends(nativeBlocking)[0].MulRows(z, []Row{half}, &[2]Row{half, half}, false, Settings{Workers: 1}) {
		t.Error("they share transforms")
	}
}
