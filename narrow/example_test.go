package narrow_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/ntt/ntt/narrow"
)

// ML-KEM sums products of transforms, as in a row of A*s.
func Example_mlkem() {
	m, err := narrow.NewModulus[uint16](3329)
	if err != nil {
		log.Fatal(err)
	}
	p, err := narrow.NewNegacyclic(m, 256, narrow.WithLeaves(2))
	if err != nil {
		log.Fatal(err)
	}
	var a, s [2][256]uint16
	a[0][0], a[0][1], s[0][1] = 1, 2, 3 // (1 + 2X) * 3X
	a[1][255], s[1][1] = 5, 1           // 5X^255 * X, which is -5

	var sum [256]uint16
	for i := range a {
		p.Forward(a[i][:], a[i][:])
		p.Forward(s[i][:], s[i][:])
		p.MulAdd(sum[:], a[i][:], s[i][:])
	}
	p.Inverse(sum[:], sum[:])
	fmt.Println(p.Root(), sum[:4])
	// Output: 17 [3324 3 6 0]
}

// ML-DSA's coefficients are signed. Adding q to the negative ones makes them residues.
func Example_mldsa() {
	const q = 8380417
	m, err := narrow.NewModulus[uint32](q)
	if err != nil {
		log.Fatal(err)
	}
	p, err := narrow.NewNegacyclic(m, 256)
	if err != nil {
		log.Fatal(err)
	}
	s := make([]uint32, 256)
	for i, c := range []int32{0, -1} { // -X
		s[i] = uint32(c + q&(c>>31))
	}
	p.Forward(s, s)
	fmt.Println(p.Root(), s[:2]) // the values at 1753 and -1753

	p.Mul(s, s, s)
	p.Inverse(s, s)
	fmt.Println(s[:4])
	// Output:
	// 1753 [8378664 1753]
	// [0 0 1 0]
}

// Falcon's public key is h = g/f.
func Example_falcon() {
	const n = 512
	m, err := narrow.NewModulus[uint16](12289)
	if err != nil {
		log.Fatal(err)
	}
	p, err := narrow.NewNegacyclic(m, n)
	if err != nil {
		log.Fatal(err)
	}
	f, g, h := make([]uint16, n), make([]uint16, n), make([]uint16, n)
	copy(f, []uint16{2, 1})    // 2 + X
	copy(g, []uint16{6, 5, 1}) // (2 + X)(3 + X)

	p.Forward(f, f)
	p.Forward(g, g)
	if slices.Contains(f, 0) {
		log.Fatal("f has no inverse")
	}
	m.Inverse(h, f)
	m.Mul(h, h, g)
	p.Inverse(h, h)
	fmt.Println(h[:4])
	// Output: [3 1 0 0]
}

// A prover extends a column of its trace to a coset twice as large, over BabyBear.
func Example_lowDegreeExtension() {
	m, err := narrow.NewModulus[uint32](15<<27 + 1)
	if err != nil {
		log.Fatal(err)
	}
	const root = 1592366214 // of order 8
	trace, err := narrow.NewCyclic(m, 4, narrow.WithRoot(root*root%uint64(m.Value())))
	if err != nil {
		log.Fatal(err)
	}
	coset, err := narrow.NewCyclic(m, 8, narrow.WithRoot(root), narrow.WithShift(31))
	if err != nil {
		log.Fatal(err)
	}
	column := []uint32{8, 6, 8, 6} // 7 + X^2, at the powers of root^2

	extension := make([]uint32, coset.Len())
	narrow.BitReverse(column)
	trace.Inverse(extension[:trace.Len()], column)
	fmt.Println(extension)

	coset.Forward(extension, extension)
	narrow.BitReverse(extension)
	fmt.Println(extension[0], extension[4]) // the values at 31 and -31
	// Output:
	// [7 0 1 0 0 0 0 0]
	// 968 968
}
