package field

// Division with remainder
//
// Read from the top down, x = q*y + r says that q is the start of the series x/y, and
// that r is what is left of x past the end of q. So the remainder takes only more
// blocks of a product whose factors the quotient has already transformed.

import (
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// QuoRem sets q and r, of len(x)-len(y)+1 >= 1 and len(y)-1 coefficients, to the quotient
// and the remainder of x by y, whose last coefficient is not zero. The operands need not
// be reduced.
func (f Field) QuoRem(q, r, x, y []uint64) {
	if dividesPlainly(len(q), len(y)) {
		f.quoRemPlainly(q, r, x, y)
		return
	}
	// Zeros above x make the quotient a whole number of blocks.
	b := blockLen(len(q), len(y))
	end := words.RoundUp(len(q), b)
	buffer := scratch.Get(end + len(r) + len(y))
	defer buffer.Release()
	z, g := buffer.Words[:end+len(r)], buffer.Words[end+len(r):]
	words.Clear(z[:end-len(q)])
	f.reverseAndReduce(z[end-len(q):], x)
	f.reverseAndReduce(g, y)

	o := f.newOnline(g, b, len(z), end/b)
	defer o.release()
	f.startDivision(o, z, g)
	f.divideBlocks(o, z[:end])
	o.push(z[end-b : end])
	for k := end / b; k*b < len(z); k++ {
		block := head(z[k*b:], b)
		f.Sub(block, block, o.block(k, len(block)))
	}
	reverse(q, z[:end])
	reverse(r, z)
}

// quoRemPlainly is for a short quotient or a short divisor.
func (f Field) quoRemPlainly(q, r, x, y []uint64) {
	low := head(q, len(r))
	buffer := scratch.Get(len(low) + len(y))
	defer buffer.Release()
	g := head(buffer.Words[:len(y)], len(q))
	f.reverseAndReduce(g, y)
	f.reverseAndReduce(q, x)
	f.dividePlainly(q, g)
	slices.Reverse(q)
	if len(r) > 0 {
		product := buffer.Words[1:]
		ntt.MulPoly(product, low, y, f.Q)
		f.Reduce(r, x)
		f.Sub(r, r, product)
	}
}
