package narrow

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/testkit"
)

func errorOf[V any](_ V, err error) error { return err }

func TestErrorsNameTheCause(t *testing.T) {
	kem, composite := must(NewModulus[uint16](3329)), must(NewModulus[uint16](1025))
	for _, c := range []struct {
		got, want error
		words     string
	}{
		{errorOf(NewModulus[uint16](1)), ntt.ErrModulus, "1 is too small"},
		{errorOf(NewModulus[uint32](1 << 20)), ntt.ErrModulus, "1048576 is even"},
		{errorOf(NewCyclic[uint16](nil, 4)), ntt.ErrModulus, "not from NewModulus"},
		{errorOf(NewCyclic(new(Modulus[uint32]), 4)), ntt.ErrModulus, "not from NewModulus"},
		{errorOf(NewCyclic(composite, 4)), ntt.ErrNotPrime, "1025"},
		{errorOf(NewCyclic(kem, 0)), ntt.ErrLength, "0 is not a power of two"},
		{errorOf(NewCyclic(kem, -4)), ntt.ErrLength, "-4 is not a power of two"},
		{errorOf(NewCyclic(kem, 13)), ntt.ErrLength, "13 is not a power of two"},
		{errorOf(NewNegacyclic(kem, 256)), ntt.ErrLength, "the largest is 128; WithLeaves(2) would"},
		{errorOf(NewCyclic(kem, 2048, WithLeaves(2))), ntt.ErrLength, "the largest is 512; WithLeaves(8) would"},
		{errorOf(NewCyclic(kem, 64, WithLeaves(0))), ntt.ErrLength, "leaves of 0"},
		{errorOf(NewCyclic(kem, 64, WithLeaves(3))), ntt.ErrLength, "leaves of 3"},
		{errorOf(NewCyclic(kem, 64, WithLeaves(128))), ntt.ErrLength, "leaves of 128"},
		{errorOf(NewCyclic(kem, 64, WithWorkers(-1))), ntt.ErrLength, "-1 workers"},
		{errorOf(NewCyclic(kem, 1<<28, WithLeaves(1<<20))), ntt.ErrTooLarge, "268435456 points"},
		{errorOf(NewCyclic(kem, 64, WithShift(0))), ntt.ErrRoot, "shift 0"},
		{errorOf(NewCyclic(kem, 64, WithShift(3329))), ntt.ErrRoot, "shift 3329"},
		{errorOf(NewCyclic(kem, 256, WithRoot(17+1<<16))), ntt.ErrRoot, "65553 is not a residue"},
		{errorOf(NewCyclic(kem, 256, WithRoot(17), WithLeaves(2))), ntt.ErrRoot, "of order 128"},
	} {
		if !errors.Is(c.got, c.want) || !strings.Contains(c.got.Error(), c.words) {
			t.Errorf("got %v, want %v and %q", c.got, c.want, c.words)
		}
	}
}

func TestMistakesPanicBeforeWriting(t *testing.T) {
	m := must(NewModulus[uint16](17))
	p, a := must(NewCyclic(m, 4)), []uint16{1, 2, 3, 4, 5, 6, 7, 8}
	unary := func(f func(z, x []uint16)) func(z, x, y []uint16) { return func(z, _, y []uint16) { f(z, y) } }
	for name, f := range map[string]func(z, x, y []uint16){
		"Modulus.Add": m.Add, "Modulus.Sub": m.Sub, "Modulus.Mul": m.Mul, "Modulus.MulAdd": m.MulAdd,
		"Modulus.MulMontgomery": m.MulMontgomery, "Modulus.Neg": unary(m.Neg), "Modulus.Reduce": unary(m.Reduce),
		"Modulus.Inverse": unary(m.Inverse), "Modulus.Scale": func(z, _, y []uint16) { m.Scale(z, y, 2) },
		"Modulus.ToMontgomery": unary(m.ToMontgomery), "Modulus.FromMontgomery": unary(m.FromMontgomery),
		"Plan.Forward": unary(p.Forward), "Plan.Inverse": unary(p.Inverse),
		"Plan.Mul": p.Mul, "Plan.MulAdd": p.MulAdd, "Plan.Convolve": p.Convolve,
	} {
		testkit.WantPanicIn(t, "narrow", name+": a slice has length 3, want 4", func() { f(a[:4], a[4:], a[5:]) })
		testkit.WantPanicIn(t, "narrow", name+": the result partly overlaps", func() { f(a[:4], a[4:], a[3:7]) })
		if check.Enabled && name != "Modulus.Reduce" {
			testkit.WantPanicIn(t, "narrow", "[2] = 17 is not below q", func() { f(a[:4], a[4:], []uint16{0, 16, 17, 0}) })
		}
	}
	testkit.WantPanicIn(t, "narrow", "the modulus 15 is not prime", func() { must(NewModulus[uint16](15)).Inverse(a, a) })
	testkit.WantPanicIn(t, "narrow", "not from NewModulus", func() { new(Modulus[uint16]).Neg(a, a) })
	testkit.WantPanicIn(t, "narrow", "not from NewCyclic", func() { new(Plan[uint16]).Forward(nil, nil) })
	testkit.WantPanicIn(t, "narrow", "length 6 is not a power of two", func() { BitReverse(a[:6]) })
	if !slices.Equal(a, []uint16{1, 2, 3, 4, 5, 6, 7, 8}) {
		t.Errorf("the operands are now %v", a)
	}
}
