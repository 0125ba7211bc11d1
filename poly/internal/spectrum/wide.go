package spectrum

import (
	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/words"
)

// A wideTransform serves any modulus. A spectrum is a row of n values for each prime.
type wideTransform struct {
	lift  Lift
	plans [maxPrimes]*ntt.Plan
	n     int
}

func (t *wideTransform) Words() int { return t.n * len(t.lift.Primes) }

func (t *wideTransform) Forward(s, x []uint64) {
	for i := range t.lift.Primes {
		row := s[i*t.n:][:t.n]
		t.lift.Split(row[:len(x)], x, i)
		words.Clear(row[len(x):])
		t.plans[i].Forward(row, row)
	}
}

func (t *wideTransform) Inverse(z []uint64, from int, room []uint64, pairs []Pair) {
	for i := range t.lift.Primes {
		p, start, end := &t.lift.Primes[i], i*t.n, (i+1)*t.n
		for at := start; at < end; at += chunkLen {
			sum := room[at:min(at+chunkLen, end)]
			p.Mul(sum, pairs[0].X[at:], pairs[0].Y[at:])
			for _, pair := range pairs[1:] {
				p.MulAdd(sum, pair.X[at:], pair.Y[at:])
			}
		}
		t.plans[i].Inverse(room[start:end], room[start:end])
	}
	t.lift.Join(z, room[from:], t.n)
}
