package rns

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/extend"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/vec"
	"github.com/ntt/ntt/internal/words"
)

// A Divider divides numbers by some of their primes, rounding to nearest. By one
// prime that is rescaling, and by the auxiliary primes it is the way down from a key
// switch. Create one with [NewDivider].
type Divider struct {
	primes  []uint64 // those to keep, and then those to drop
	kept    []keptPrime
	dropped []vec.Modulus
	// remainders extends from the dropped primes to the kept ones.
	remainders *extend.Extender
}

type keptPrime struct {
	vec.Modulus
	inverse uint64 // of the divisor, in Montgomery form
}

// NewDivider returns the Divider for numbers that are known modulo the primes of
// keep and drop, and are to be divided by the product of drop. That must have at
// least one prime, and all the primes must be distinct.
//
// The errors are those of [NewExtender].
func NewDivider(keep, drop []uint64) (*Divider, error) {
	d := &Divider{primes: slices.Concat(keep, drop), kept: make([]keptPrime, len(keep))}
	if err := checkPrimes("drop", drop, keep, d.primes); err != nil {
		return nil, err
	}
	d.remainders = extend.New(activeSet, drop, keep)
	tables := vec.Tables(activeSet)
	for i, q := range keep {
		m, divisor := vec.New(tables, q), uint64(1)
		for _, p := range drop {
			divisor = modular.Mul(divisor, p, q)
		}
		d.kept[i] = keptPrime{m, m.ToForm(modular.Inverse(divisor, q))}
	}
	for _, p := range drop {
		d.dropped = append(d.dropped, vec.New(tables, p))
	}
	return d, nil
}

// Divide reads a row of src for each prime of keep and then of drop, and writes a
// row of dst for each prime of keep. dst[i] may be the same slice as src[i], but may
// overlap no other row.
//
// With P the product of the primes of drop, each x becomes x/P rounded to nearest,
// exactly. There are no ties, as P is odd.
func (d *Divider) Divide(dst, src [][]uint64) {
	n := d.check("rns: Divider.Divide", dst, src)
	b := d.remainders.NewBlock(n)
	for dropped := rowsOf(src[len(dst):]); b.Next(dropped); {
		for i := range d.kept {
			q, remainder := &d.kept[i], b.Spare()
			b.Residues(remainder, i)
			q.SubScale(dst[i][b.Start:b.End], src[i][b.Start:b.End], remainder, q.inverse)
		}
	}
	b.Release()
}

// DivideTransformed is [Divider.Divide] on the coefficients of a polynomial whose
// rows, in src and dst, are the values that [ntt.Plan.Forward] gives. It takes the
// plan for each row of src, and runs each once.
func (d *Divider) DivideTransformed(dst, src [][]uint64, plans []*ntt.Plan) {
	const call = "rns: Divider.DivideTransformed"
	n, keep := d.check(call, dst, src), len(dst)
	d.checkPlans(call, plans, n)
	buffer := scratch.Get(len(src) * n)
	// A kept prime's remainder goes straight to dst, unless the dividend lies there.
	inScratch := func(i int) bool { return i >= keep || words.Same(dst[i], src[i]) }
	row := func(i int) []uint64 {
		if inScratch(i) {
			return buffer.Words[i*n:][:n]
		}
		return dst[i]
	}
	for i := keep; i < len(src); i++ {
		d.dropped[i-keep].Reduce(row(i), src[i])
		plans[i].Inverse(row(i), row(i))
	}
	d.remainders.Extend(row, func(i int) []uint64 { return row(keep + i) }, n)
	words.Clear(buffer.Words[keep*n:])
	for i := range d.kept {
		q, remainder := &d.kept[i], row(i)
		plans[i].Forward(remainder, remainder)
		q.SubScale(dst[i], src[i], remainder, q.inverse)
		if inScratch(i) {
			words.Clear(remainder)
		}
	}
	buffer.Release()
}

func (d *Divider) check(call string, dst, src [][]uint64) int {
	if d.remainders == nil {
		panic(call + ": the Divider is not from NewDivider")
	}
	return checkRows(call, dst, src, len(d.kept), d.primes, true)
}

func (d *Divider) checkPlans(call string, plans []*ntt.Plan, n int) {
	checkCount(call, "plans", len(plans), len(d.primes))
	for i, p := range plans {
		if p == nil || p.Modulus() == nil || p.Modulus().Value() != d.primes[i] || p.Len() != n {
			panic(fmt.Sprintf("%s: plans[%d] is not one of %d points modulo %d", call, i, n, d.primes[i]))
		}
	}
}
