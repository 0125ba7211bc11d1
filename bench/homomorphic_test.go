package main

import (
	"math"
	"slices"
	"testing"

	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

// The levels differ in how many primes their last digit has: one, two or three.
func TestCKKSEqualsLattigoAtEveryLevel(t *testing.T) {
	s, err := newScheme(256)
	if err != nil {
		t.Fatal(err)
	}
	for level := 1; level <= topLevel; level++ {
		for _, job := range []string{"Mul", "Rotate"} {
			contestants, err := s.contestants(job, level)
			if err != nil {
				t.Fatal(err)
			}
			ours, theirs := contestants[0], contestants[1]
			ours.Repeat(1)
			theirs.Repeat(1)
			if !slices.Equal(ours.Result(), theirs.Result()) {
				t.Errorf("%s at level %d differs", job, level)
			}
			if count := testing.AllocsPerRun(1, func() { ours.Repeat(1) }); count != 0 {
				t.Errorf("%s at level %d makes %v allocations", job, level, count)
			}
		}
	}
}

func TestCKKSProductDecrypts(t *testing.T) {
	s, err := newScheme(256)
	if err != nil {
		t.Fatal(err)
	}
	e, err := newEvaluator(s.params.Parameters, topLevel)
	if err != nil {
		t.Fatal(err)
	}
	x, y, z := s.encrypt(topLevel, 1.5, -2), s.encrypt(topLevel, 3, 0.25), ckks.NewCiphertext(s.params, 1, topLevel-1)
	e.mul(rowsOf(z), rowsOf(x), rowsOf(y), e.key(&s.relin.GadgetCiphertext))
	z.Scale = x.Scale.Mul(y.Scale).Div(rlwe.NewScale(s.params.Q()[topLevel]))
	got := make([]float64, 2)
	must(ckks.NewEncoder(s.params).Decode(rlwe.NewDecryptor(s.params, s.secret).DecryptNew(z), got))
	if math.Abs(got[0]-4.5) > 1e-6 || math.Abs(got[1]+0.5) > 1e-6 {
		t.Errorf("got %v, want 4.5 and -0.5", got)
	}
}
