package vec

import "github.com/ntt/ntt/internal/scratch"

// MulSum sets z to the sum of the products x[j]*y[j], divided by 2^64 if montgomery is set.
func (m *Modulus) MulSum(z []uint64, x, y [][]uint64, montgomery bool) {
	k := m.complete()
	buffer := scratch.Get((max(k.SumWords, generic.SumWords) + 2) * scratch.RoundUp(min(len(z), sumBlock)))
	for at := 0; at < len(z); {
		kernels, n := k, min(len(z)-at, sumBlock)&-k.Step
		if n == 0 {
			kernels, n = &m.scalar, len(z)-at
		}
		block := z[at:][:n]
		m.sumFrom(kernels, block, x, y, at, buffer.Words)
		if !montgomery {
			m.Scale(block, block, m.RSquared)
		}
		at += n
	}
	clear(buffer.Words)
	buffer.Release()
}

// sumFrom sets z to the sums, over 2^64, for the elements from an index on. It
// writes z last, as that may be an operand.
func (m *Modulus) sumFrom(k *boundKernels, z []uint64, x, y [][]uint64, at int, room []uint64) {
	n := len(z)
	sums, rest := room[:k.SumWords*n], room[k.SumWords*n:]
	if len(x) <= maxTerms {
		k.sum(z, x, y, at, sums)
		return
	}
	total, part := rest[:n], rest[n:][:n]
	clear(total)
	for j := 0; j < len(x); j += maxTerms {
		k.sum(part, x[j:min(j+maxTerms, len(x))], y[j:], at, sums)
		m.Add(total, total, part)
	}
	copy(z, total)
}

// sum is sumFrom for at most maxTerms products.
func (k *boundKernels) sum(z []uint64, x, y [][]uint64, at int, sums []uint64) {
	clear(sums)
	for j := range x {
		k.accumulate(sums, x[j][at:][:len(z)], y[j][at:][:len(z)])
	}
	k.Finish(z, sums, &k.constants)
}

// accumulate is a call at which a garbage collection can stop a long sum.
//
//go:noinline
func (k *boundKernels) accumulate(sums, x, y []uint64) { k.Accumulate(sums, x, y, &k.constants) }
