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
	for j := 0; j < len(x); j += 2 {
		k.accumulate(sums, x[j:], y[j:], at, at+len(z))
	}
	k.Finish(z, sums, &k.constants)
}

// accumulate adds the first two products, or the only one. A garbage collection can
// stop a long sum at this call.
func (k *boundKernels) accumulate(sums []uint64, x, y [][]uint64, start, end int) {
	if len(x) == 1 {
		k.Accumulate(sums, x[0][start:end], y[0][start:end], &k.constants)
	} else {
		k.AccumulateTwo(sums, x[0][start:end], y[0][start:end], x[1][start:end], y[1][start:end], &k.constants)
	}
}
