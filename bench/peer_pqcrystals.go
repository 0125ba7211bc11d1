//go:build pqcrystals

package main

import (
	"github.com/ntt/ntt/bench/internal/pqcrystals"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	standardPeers.lead("pq-crystals", func(j standardJob) race.Contestant {
		if j.q == mlkemPrime {
			return enterPQCrystals(j, pqcrystals.Kyber, 1<<16)
		}
		return enterPQCrystals(j, pqcrystals.Dilithium, 1<<32)
	})
}

// enterPQCrystals times neither the reordering nor the full reduction that a result needs.
func enterPQCrystals[T int16 | int32](j standardJob, do func(pqcrystals.Job, *[256]T, int), r int64) race.Contestant {
	var a, order [256]T
	for i := range order {
		order[i] = T(i)
	}
	do(pqcrystals.Reorder, &order, 1)
	q, job := int64(j.q), map[string]pqcrystals.Job{"Forward": pqcrystals.Forward, "Inverse": pqcrystals.Inverse}[j.name]
	overR := int64(1)
	for ; r > 1; r /= 2 {
		overR = overR * (q + 1) / 2 % q
	}
	return race.Contestant{
		Repeat: func(n int) { do(job, &a, n) },
		Result: func() []uint64 {
			for i, place := range order {
				if a[i] = T(j.x[i]); job == pqcrystals.Inverse {
					a[i] = T(int64(j.x[place]) * overR % q)
				}
			}
			do(job, &a, 1)
			z := make([]uint64, len(a))
			for i, place := range order {
				if job == pqcrystals.Inverse {
					place = T(i)
				}
				z[place] = uint64((int64(a[i])%q + q) % q)
			}
			return z
		},
	}
}
