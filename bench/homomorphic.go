package main

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/rns"
	"github.com/tuneinsight/lattigo/v6/core/rlwe"
	"github.com/tuneinsight/lattigo/v6/ring"
	"github.com/tuneinsight/lattigo/v6/schemes/ckks"
)

var ckksSuite = suite{
	name:    "ckks",
	summary: "a CKKS product, relinearised and rescaled, and a rotation, against Lattigo's evaluator",
	sizes:   "16Ki,32Ki,64Ki",
	flags: []option{jobsFlag("Mul", "Rotate"),
		secondFlag("levels", "14,7", fmt.Sprintf("`list` of levels, up to %d", topLevel))},
	run: raceCKKS,
}

var extendSuite = suite{
	name:    "extend",
	summary: "basis extension, from so many primes to so many, against Lattigo's ModUpQtoP",
	sizes:   "4Ki,32Ki",
	flags:   []option{jobsFlag("3to15", "15to15", "30to2"), secondFlag("bits", "45,61", "`list` of sizes of the primes")},
	run:     raceExtensions,
}

const (
	topLevel = 14
	rotation = 5 // slots
)

// A scheme is Lattigo's parameters and keys, for primes of 55 and 14 x 45 bits, and
// 3 auxiliary ones of 61.
type scheme struct {
	params    ckks.Parameters
	secret    *rlwe.SecretKey
	relin     *rlwe.RelinearizationKey
	galois    *rlwe.GaloisKey
	evaluator *ckks.Evaluator
}

func newScheme(n int) (s scheme, err error) {
	if n&(n-1) != 0 {
		return s, fmt.Errorf("%d is not a power of two", n)
	}
	s.params, err = ckks.NewParametersFromLiteral(ckks.ParametersLiteral{
		LogN: words.Log2(n), LogDefaultScale: 45,
		LogQ: append([]int{55}, slices.Repeat([]int{45}, topLevel)...), LogP: []int{61, 61, 61},
	})
	if err != nil {
		return s, err
	}
	keys := rlwe.NewKeyGenerator(s.params)
	s.secret = keys.GenSecretKeyNew()
	s.relin = keys.GenRelinearizationKeyNew(s.secret)
	s.galois = keys.GenGaloisKeyNew(s.params.GaloisElement(rotation), s.secret)
	s.evaluator = ckks.NewEvaluator(s.params, rlwe.NewMemEvaluationKeySet(s.relin, s.galois))
	return s, nil
}

// must is for errors that only a mistake in a race can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// encrypt returns a ciphertext of some numbers.
func (s scheme) encrypt(level int, numbers ...float64) *rlwe.Ciphertext {
	plain := ckks.NewPlaintext(s.params, level)
	must(ckks.NewEncoder(s.params).Encode(numbers, plain))
	x, err := rlwe.NewEncryptor(s.params, s.secret).EncryptNew(plain)
	must(err)
	return x
}

func rowsOf(x *rlwe.Ciphertext) ciphertext { return ciphertext{x.Value[0].Coeffs, x.Value[1].Coeffs} }

// inRows returns a contestant whose job leaves its result in some rows.
func inRows(name string, rows [][]uint64, job func()) race.Contestant {
	return race.Contestant{Name: name, Repeat: race.Loop(job), Result: func() []uint64 { return slices.Concat(rows...) }}
}

// contestants returns our way and Lattigo's of doing a job on ciphertexts of a level.
func (s scheme) contestants(job string, level int) ([]race.Contestant, error) {
	if level > topLevel {
		return nil, fmt.Errorf("the top level is %d", topLevel)
	}
	e, err := newEvaluator(s.params.Parameters, level)
	if err != nil {
		return nil, err
	}
	x, y := s.encrypt(level, 0.5, -1.25, 3), s.encrypt(level, 2, 0.75, -0.125)
	both := func(level int, ours func(z ciphertext), theirs func(z *rlwe.Ciphertext)) []race.Contestant {
		z, w := newCiphertext(level+1, s.params.N()), ckks.NewCiphertext(s.params, 1, level)
		return []race.Contestant{
			inRows("ntt", slices.Concat(z[0], z[1]), func() { ours(z) }),
			inRows("Lattigo", slices.Concat(w.Value[0].Coeffs, w.Value[1].Coeffs), func() { theirs(w) }),
		}
	}
	if job == "Rotate" {
		key := e.key(&s.galois.GadgetCiphertext)
		return both(level,
			func(z ciphertext) { e.rotate(z, rowsOf(x), s.galois.GaloisElement, key) },
			func(z *rlwe.Ciphertext) { must(s.evaluator.Rotate(x, rotation, z)) }), nil
	}
	key, product := e.key(&s.relin.GadgetCiphertext), ckks.NewCiphertext(s.params, 1, level)
	return both(level-1,
		func(z ciphertext) { e.mul(z, rowsOf(x), rowsOf(y), key) },
		func(z *rlwe.Ciphertext) {
			must(s.evaluator.MulRelin(x, y, product))
			must(s.evaluator.Rescale(product, z))
		}), nil
}

// addRace adds the row of a race between contestants, unless making them failed.
func (t *table) addRace(s *meeting, labels []string, contestants []race.Contestant, err error) error {
	var scores []race.Score
	if err == nil {
		scores, err = race.Run(contestants, s.rowTime)
	}
	if err != nil {
		return t.failure(labels, err)
	}
	t.addScores(labels, scores)
	return nil
}

var usAndLattigo = []string{"ntt", "Lattigo"}

func raceCKKS(s *meeting) error {
	t := newTimeTable(s.out, "CKKS with 15 + 3 primes", []string{"operation", "n", "level"}, usAndLattigo)
	for _, n := range s.sizes {
		scheme, err := newScheme(n)
		if err != nil {
			return t.failure([]string{human.Count(n)}, err)
		}
		for _, level := range s.second {
			for _, job := range s.jobs.chosen {
				contestants, err := scheme.contestants(job, level)
				if err := t.addRace(s, []string{job, human.Count(n), fmt.Sprint(level)}, contestants, err); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func raceExtensions(s *meeting) error {
	t := newTimeTable(s.out, "Basis extension", []string{"primes", "bits", "n"}, usAndLattigo)
	for _, job := range s.jobs.chosen {
		var from, to int
		_, err := fmt.Sscanf(job, "%dto%d", &from, &to)
		must(err)
		for _, bits := range s.second {
			for _, n := range s.sizes {
				contestants, err := extenders(n, bits, from, to)
				if err := t.addRace(s, []string{job, fmt.Sprint(bits), human.Count(n)}, contestants, err); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func extenders(n, bits, from, to int) ([]race.Contestant, error) {
	primes, err := ntt.FindPrimes(bits, 2*uint64(n), from+to)
	if err != nil {
		return nil, err
	}
	ours, err := rns.NewExtender(primes[:from], primes[from:])
	if err != nil {
		return nil, err
	}
	source, err := ring.NewRing(n, primes[:from])
	if err != nil {
		return nil, err
	}
	target, err := ring.NewRing(n, primes[from:])
	if err != nil {
		return nil, err
	}
	x, z, w, theirs := source.NewPoly(), target.NewPoly(), target.NewPoly(), ring.NewBasisExtender(source, target)
	for i, row := range x.Coeffs {
		copy(row, randomResidues(n, primes[i], uint64(i)))
	}
	lattigo := race.Contestant{
		Name:   "Lattigo",
		Repeat: race.Loop(func() { theirs.ModUpQtoP(from-1, to-1, x, w) }),
		Result: func() []uint64 {
			target.Reduce(w, w) // ModUpQtoP leaves its result lazy
			return slices.Concat(w.Coeffs...)
		},
	}
	return []race.Contestant{inRows("ntt", z.Coeffs, func() { ours.Extend(z.Coeffs, x.Coeffs) }), lattigo}, nil
}
