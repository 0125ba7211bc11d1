package vec

import "github.com/ntt/ntt/internal/scratch"

// MulSum sets z to the sum of the products x[j]*y[j], divided by 2^64 if montgomery is set.
func (m *Modulus) MulSum(z []uint64, x, y [][]uint64, montgomery bool) {
	k := m.complete()
	buffer := scratch.Get((maxSumWords + 2) * scratch.RoundUp(min(len(z), sumBlock)))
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

// emptySums is never written.
var emptySums [maxSumWords * sumBlock]uint64

// maxSumWords is the largest SumWords of any table.
const maxSumWords = 3

// sum is sumFrom for at most maxTerms products.
func (k *boundKernels) sum(z []uint64, x, y [][]uint64, at int, sums []uint64) {
	from, end := emptySums[:len(sums)], at+len(z)
	switch {
	case len(x) == 0:
		clear(z)
		return
	case len(x) == 1:
		k.MulMontgomery(z, x[0][at:end], y[0][at:end], &k.constants)
		return
	case len(x)%2 == 1:
		k.Start(sums, x[0][at:end], y[0][at:end], &k.constants)
		from, x, y = sums, x[1:], y[1:]
	}
	for ; len(x) > 2; from, x, y = sums, x[2:], y[2:] {
		k.addTwo(k.Accumulate, sums, from, x, y, at, end)
	}
	k.addTwo(k.Finish, z, from, x, y, at, end)
}

// addTwo is a call of its own, at which a garbage collection can stop a long sum.
func (k *boundKernels) addTwo(kernel sumKernel, to, from []uint64, x, y [][]uint64, start, end int) {
	kernel(to, from, x[0][start:end], y[0][start:end], x[1][start:end], y[1][start:end], &k.constants)
}
