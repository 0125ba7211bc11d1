package narrow

import (
	"math/bits"
	"testing"

	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

// evaluate returns the value at a point of the polynomial f[0], f[step], f[2*step] ...
func evaluate(f []uint64, step int, point, q uint64) (value uint64) {
	for i := (len(f) - 1) / step * step; i >= 0; i -= step {
		value = (value*point + f[i]) % q
	}
	return value
}

// inputs returns a random polynomial, and the largest.
func inputs(q uint64) [][]uint64 {
	return [][]uint64{testkit.RandomWords(testkit.NewRandom(), 256, q), testkit.Repeated(q-1, 256)}
}

// FIPS 203 defines the transform as the remainders modulo X^2 - 17^(2*BitRev7(i)+1), and
// the product of transforms as that of each remainder.
func TestMLKEM(t *testing.T) {
	const q, zeta = 3329, 17
	gamma := func(i int) uint64 { return modular.Pow(zeta, 2*uint64(bits.Reverse8(uint8(i))>>1)+1, q) }
	onEveryBackend(t, func(t *testing.T) {
		p := must(NewNegacyclic(must(NewModulus[uint16](q)), 256, WithLeaves(2)))
		for _, f := range inputs(q) {
			var values, product, sum []uint64
			for i := range 128 {
				a0, a1, b0, b1 := evaluate(f, 2, gamma(i), q), evaluate(f[1:], 2, gamma(i), q), f[2*i], f[2*i+1]
				c0, c1 := (a0*b0+a1*b1*gamma(i))%q, (a0*b1+a1*b0)%q
				values, product, sum = append(values, a0, a1), append(product, c0, c1), append(sum, (a0+c0)%q, (a1+c1)%q)
			}
			z, x, y := make([]uint16, 256), make([]uint16, 256), convert[uint16](f)
			p.Forward(x, y)
			wantWords(t, x, values, "NTT")
			p.Inverse(z, x)
			wantWords(t, z, f, "the inverse NTT")
			p.Mul(z, x, y)
			wantWords(t, z, product, "MultiplyNTTs")
			p.MulAdd(x, x, y)
			wantWords(t, x, sum, "a sum with MultiplyNTTs")
		}
	})
}

// FIPS 204 defines the transform as the values at 1753^(2*BitRev8(i)+1).
func TestMLDSA(t *testing.T) {
	const q, zeta = 8380417, 1753
	onEveryBackend(t, func(t *testing.T) {
		p := must(NewNegacyclic(must(NewModulus[uint32](q)), 256))
		for _, f := range inputs(q) {
			values, z := make([]uint64, 256), convert[uint32](f)
			for i := range values {
				values[i] = evaluate(f, 1, modular.Pow(zeta, 2*uint64(bits.Reverse8(uint8(i)))+1, q), q)
			}
			p.Forward(z, z)
			wantWords(t, z, values, "NTT")
			p.Inverse(z, z)
			wantWords(t, z, f, "the inverse NTT")
		}
	})
}
