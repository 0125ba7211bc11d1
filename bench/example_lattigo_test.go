package main

// The recipes of docs/lattigo-hexl.md, which quotes them.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/rns"
	"github.com/tuneinsight/lattigo/v6/ring"
)

// newPlans returns a plan for each prime of a standard ring, at every level.
func newPlans(r *ring.Ring) ([]*ntt.Plan, error) {
	plans := make([]*ntt.Plan, len(r.SubRings))
	for i, s := range r.SubRings {
		m, err := ntt.NewModulus(s.Modulus)
		if err != nil {
			return nil, err
		}
		root := ring.ModExp(s.PrimitiveRoot, (s.Modulus-1)/s.NthRoot, s.Modulus)
		if plans[i], err = ntt.NewNegacyclic(m, s.N, ntt.WithRoot(root)); err != nil {
			return nil, err
		}
	}
	return plans, nil
}

// forwardPoly is r.NTT(x, z).
func forwardPoly(r *ring.Ring, plans []*ntt.Plan, z, x ring.Poly) {
	for i, plan := range plans[:r.Level()+1] {
		plan.Forward(z.Coeffs[i], x.Coeffs[i])
	}
}

// newBasis returns the basis for r's level, and for no other.
func newBasis(r *ring.Ring) (*ntt.Basis, error) {
	return ntt.NewBasis(r.ModuliChain()[:r.Level()+1])
}

// splitPoly is r.SetCoefficientsBigint(x, z), for r.N() coefficients.
func splitPoly(r *ring.Ring, b *ntt.Basis, z ring.Poly, x []*big.Int) {
	b.Split(z.Coeffs[:r.Level()+1], x)
}

// reconstructPoly is r.PolyToBigint(x, 1, z), but reuses the integers in z.
func reconstructPoly(r *ring.Ring, b *ntt.Basis, z []*big.Int, x ring.Poly) {
	b.Reconstruct(z, x.Coeffs[:r.Level()+1])
}

// newModDown returns ModDownQPtoQNTT for the levels of q and p, given the plans of each.
func newModDown(q, p *ring.Ring, plansQ, plansP []*ntt.Plan) (func(z, xQ, xP ring.Poly), error) {
	rowsQ, rowsP := q.Level()+1, p.Level()+1
	plans := slices.Concat(plansQ[:rowsQ], plansP[:rowsP])
	d, err := rns.NewDivider(q.ModuliChain()[:rowsQ], p.ModuliChain()[:rowsP])
	if err != nil {
		return nil, err
	}
	return func(z, xQ, xP ring.Poly) {
		d.DivideTransformed(z.Coeffs[:rowsQ], slices.Concat(xQ.Coeffs[:rowsQ], xP.Coeffs[:rowsP]), plans)
	}, nil
}

func Example_lattigoTransform() {
	top, err := ring.NewRing(16, []uint64{97, 193, 257})
	if err != nil {
		panic(err)
	}
	plans, err := newPlans(top)
	if err != nil {
		panic(err)
	}
	for _, r := range []*ring.Ring{top, top.AtLevel(1)} {
		x, ours, theirs := r.NewPoly(), r.NewPoly(), r.NewPoly()
		r.AddScalar(x, 7, x)
		forwardPoly(r, plans, ours, x)
		r.NTT(x, theirs)
		fmt.Println("level", r.Level(), ours.Equal(&theirs))
	}
	// Output:
	// level 2 true
	// level 1 true
}

func Example_lattigoIntegers() {
	top, err := ring.NewRing(16, []uint64{97, 193, 257})
	if err != nil {
		panic(err)
	}
	poly := top.NewPoly()
	top.SubScalar(poly, 1, poly)
	for _, r := range []*ring.Ring{top, top.AtLevel(1)} {
		basis, err := newBasis(r)
		if err != nil {
			panic(err)
		}
		x := make([]*big.Int, r.N())
		reconstructPoly(r, basis, x, poly)
		fmt.Println("-1 is", x[0], "modulo", r.Modulus())
	}
	// Output:
	// -1 is 4811296 modulo 4811297
	// -1 is 18720 modulo 18721
}
