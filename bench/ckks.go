package main

import (
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/rns"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
)

// A ciphertext is two polynomials, each a row of transformed values for each prime.
type ciphertext [2][][]uint64

// A switchingKey has, for each half of a ciphertext and each prime, a row for each
// digit. The rows are in Montgomery form.
type switchingKey [2][][][]uint64

// extraTerms is the room that a list of digits leaves for a product's other terms.
const extraTerms = 2

// An evaluator multiplies and rotates CKKS ciphertexts of one level, with nothing but
// the public API. It is not safe for concurrent use.
//
// Keys are switched by the hybrid method. A polynomial's residues modulo a few of the
// level's primes make a digit. The digits are extended to the other primes and the
// auxiliary ones, and the sum of their products with the key is divided by the latter.
type evaluator struct {
	// rows counts the level's primes. In moduli and plans the auxiliary ones follow.
	rows   int
	moduli []*ntt.Modulus
	plans  []*ntt.Plan
	digits []digit

	// down divides by P, the product of the auxiliary primes, and downAndRescale by the
	// level's last prime too. auxiliary has P's Montgomery form for each of the level's.
	down, downAndRescale *rns.Divider
	auxiliary            []uint64

	// These are working memory.
	square, coefficients [][]uint64
	sum                  ciphertext
	terms                [][]uint64
}

// A digit belongs to the primes from first up to end.
type digit struct {
	first, end int
	extender   *rns.Extender
	// rows has the coefficients for each prime, and others are those of them that the
	// extender writes. values is the transform of one.
	rows, others [][]uint64
	values       []uint64
}

func newRows(count, n int) [][]uint64 {
	rows := make([][]uint64, count)
	for i := range rows {
		rows[i] = make([]uint64, n)
	}
	return rows
}

func newCiphertext(rows, n int) ciphertext { return ciphertext{newRows(rows, n), newRows(rows, n)} }

func newEvaluator(params rlwe.Parameters, level int) (e *evaluator, err error) {
	n, rows := params.N(), level+1
	e = &evaluator{rows: rows}
	var primes []uint64
	for _, s := range slices.Concat(params.RingQ().SubRings[:rows], params.RingP().SubRings) {
		m, plan, err := newLattigoPlan(s)
		if err != nil {
			return nil, err
		}
		primes, e.moduli, e.plans = append(primes, s.Modulus), append(e.moduli, m), append(e.plans, plan)
	}
	for first := 0; first < rows; first += params.PCount() {
		d := digit{first: first, end: min(first+params.PCount(), rows), values: make([]uint64, n)}
		if d.extender, err = rns.NewExtender(primes[first:d.end], slices.Concat(primes[:first], primes[d.end:])); err != nil {
			return nil, err
		}
		d.others = newRows(len(primes)-(d.end-first), n)
		d.rows = slices.Insert(slices.Clone(d.others), first, make([][]uint64, d.end-first)...)
		e.digits = append(e.digits, d)
	}
	if e.down, err = rns.NewDivider(primes[:rows], primes[rows:]); err != nil {
		return nil, err
	}
	if e.downAndRescale, err = rns.NewDivider(primes[:level], primes[level:]); err != nil {
		return nil, err
	}
	for _, m := range e.moduli[:rows] {
		form := []uint64{1}
		for _, p := range primes[rows:] {
			m.Scale(form, form, p)
		}
		m.ToMontgomery(form, form)
		e.auxiliary = append(e.auxiliary, form[0])
	}
	e.square, e.coefficients, e.terms = newRows(rows, n), newRows(max(params.PCount(), 2), n), make([][]uint64, len(e.digits)+extraTerms)
	e.sum = newCiphertext(len(primes), n)
	return e, nil
}

func newLattigoPlan(s *ring.SubRing) (*ntt.Modulus, *ntt.Plan, error) {
	m, err := ntt.NewModulus(s.Modulus)
	if err != nil {
		return nil, nil, err
	}
	plan, err := ntt.NewNegacyclic(m, s.N, ntt.WithRoot(lattigoRoot(s)))
	return m, plan, err
}

// key returns the rows of Lattigo's key that the level uses. It copies none.
func (e *evaluator) key(gadget *rlwe.GadgetCiphertext) (key switchingKey) {
	for half := range key {
		key[half] = make([][][]uint64, len(e.plans))
		for d := range e.digits {
			part := gadget.Value[d][0][half]
			for i, row := range slices.Concat(part.Q.Coeffs[:e.rows], part.P.Coeffs) {
				key[half][i] = slices.Grow(append(key[half][i], row), extraTerms)
			}
		}
	}
	return key
}

// decompose extends each digit of x to every prime, as coefficients.
func (e *evaluator) decompose(x [][]uint64) {
	for _, d := range e.digits {
		coefficients := e.coefficients[:d.end-d.first]
		for i, row := range coefficients {
			e.plans[d.first+i].Inverse(row, x[d.first+i])
		}
		d.extender.Extend(d.others, coefficients)
	}
}

// transformDigits returns the values of x's digits modulo prime i, after decompose.
// Every prime uses the same rows for them, which stay in the cache.
func (e *evaluator) transformDigits(x [][]uint64, i int) [][]uint64 {
	terms := e.terms[:0]
	for _, d := range e.digits {
		if d.first <= i && i < d.end {
			terms = append(terms, x[i])
		} else {
			e.plans[i].Forward(d.values, d.rows[i])
			terms = append(terms, d.values)
		}
	}
	return terms
}

// mul sets z, which has a row less, to the relinearised and rescaled product of x and y.
//
// Rounding x/P and then dividing by q, with rounding again, gives what rounding x/(Pq)
// does, as both are odd. So the terms that need no key join the sum, multiplied by P, and
// one division leaves the auxiliary primes and rescales.
func (e *evaluator) mul(z, x, y ciphertext, key switchingKey) {
	for i, m := range e.moduli[:e.rows] {
		m.Mul(e.square[i], x[1][i], y[1][i])
	}
	e.decompose(e.square)
	for i, m := range e.moduli {
		terms := e.transformDigits(e.square, i)
		if i >= e.rows {
			m.MulSumMontgomery(e.sum[0][i], terms, key[0][i])
			m.MulSumMontgomery(e.sum[1][i], terms, key[1][i])
			continue
		}
		x0, x1 := e.coefficients[0], e.coefficients[1]
		m.Scale(x0, x[0][i], e.auxiliary[i])
		m.Scale(x1, x[1][i], e.auxiliary[i])
		m.MulSumMontgomery(e.sum[0][i], append(terms, x0), append(key[0][i], y[0][i]))
		m.MulSumMontgomery(e.sum[1][i], append(terms, x0, x1), append(key[1][i], y[1][i], y[0][i]))
	}
	for half, sum := range e.sum {
		e.downAndRescale.DivideTransformed(z[half], sum, e.plans)
	}
}

// rotate sets z to x with X taken to X^g. The key is the one for g.
func (e *evaluator) rotate(z, x ciphertext, g uint64, key switchingKey) {
	e.decompose(x[1])
	for i, m := range e.moduli {
		terms := e.transformDigits(x[1], i)
		for half, sum := range e.sum {
			m.MulSumMontgomery(sum[i], terms, key[half][i])
		}
	}
	for half, sum := range e.sum {
		e.down.DivideTransformed(e.square, sum, e.plans)
		for i, row := range e.square {
			if half == 0 {
				e.moduli[i].Add(row, row, x[0][i])
			}
			e.plans[i].Automorphism(z[half][i], row, g)
		}
	}
}
