package spectrum

import (
	"unsafe"

	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/narrow"
)

// narrowBits is the size of the largest primes that have vector kernels in 32-bit lanes.
const narrowBits = 31

// A narrowTransform works modulo a prime that serves itself. A spectrum has two values
// to a word.
type narrowTransform struct{ plan *narrow.Plan[uint32] }

func (t narrowTransform) Words() int { return t.plan.Len() / 2 }

func (t narrowTransform) values(s []uint64) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(&s[:t.Words()][0])), t.plan.Len())
}

func (t narrowTransform) Forward(s, x []uint64) {
	values := t.values(s)
	words.Clear(s[len(x)/2 : t.Words()])
	convert(values[:len(x)], x)
	t.plan.Forward(values, values)
}

func (t narrowTransform) Inverse(z []uint64, from int, room []uint64, pairs []Pair) {
	m, sum := t.plan.Modulus(), t.values(room)
	for at := 0; at < len(sum); at += 2 * chunkLen {
		end := min(at+2*chunkLen, len(sum))
		m.Mul(sum[at:end], t.values(pairs[0].X)[at:end], t.values(pairs[0].Y)[at:end])
		for _, pair := range pairs[1:] {
			m.MulAdd(sum[at:end], t.values(pair.X)[at:end], t.values(pair.Y)[at:end])
		}
	}
	t.plan.Inverse(sum, sum)
	convert(z, sum[from:])
}

// convert fills z from x, which is at least as long.
func convert[Z, X uint32 | uint64](z []Z, x []X) {
	x = x[:len(z)]
	i := 0
	for ; i+8 <= len(z); i += 8 {
		a, b := (*[8]Z)(z[i:i+8]), (*[8]X)(x[i:i+8])
		a[0], a[1], a[2], a[3] = Z(b[0]), Z(b[1]), Z(b[2]), Z(b[3])
		a[4], a[5], a[6], a[7] = Z(b[4]), Z(b[5]), Z(b[6]), Z(b[7])
	}
	for ; i < len(z); i++ {
		z[i] = Z(x[i])
	}
}
