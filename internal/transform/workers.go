package transform

import (
	"runtime"
	"slices"

	"github.com/ntt/ntt/internal/parallel"
	"github.com/ntt/ntt/internal/words"
)

// Workers returns how many of at most so many, where 0 means GOMAXPROCS, are worth
// starting for a transform of n words. share is the fewest words that repay one, and
// floor the size of the blocks at which passes end.
func Workers(most, n, share, floor int) int {
	if most == 1 || n < 2*share || n < 16*floor {
		return 1
	}
	if most == 0 {
		most = runtime.GOMAXPROCS(0)
	}
	return min(most, n/share)
}

// Together has workers share each of the top radix-4 passes of a transform by its
// columns, until there are enough blocks for all, and then take whole blocks. Unless
// down is set they go the other way. root is the node of the whole.
//
// A pass gets count columns, from an offset on, of a node whose rows are a stride apart.
func Together(workers, n, floor, root int, down bool, pass func(offset, stride, count, node int), block func(offset, size, node int)) {
	passes := 1
	for 1<<(2*passes) < 2*workers && n>>(2*passes+4) >= floor {
		passes++
	}
	tasks := 1 << (2 * passes)
	parallel.Run(workers, slices.Repeat([]int{tasks}, passes+1), func(_, level, task int) {
		if !down {
			level = passes - level
		}
		size := n / tasks
		if level == passes {
			block(task*size, size, root*tasks+task)
			return
		}
		stride, count := n>>(2*level+2), size/4
		i := task * count >> words.Log2(stride)
		pass(3*i*stride+task*count, stride, count, root<<(2*level)+i)
	})
}

// floor is the least block of a plan's that workers can take.
func (p *Plan) floor() int { return max(p.Tail, p.Grain) }

func (p *Plan) forwardTogether(dst, src []uint64, workers int) {
	Together(workers, p.n, p.floor(), p.node, true, func(at, stride, count, node int) {
		if stride == p.n/4 {
			p.Edge(p.kernels.ForwardFirst, dst[at:], src[at:], stride, count, p.forward.entries(), node)
		} else {
			p.Pass(p.Tree.Forward4, dst[at:], stride, count, p.forward.entries(), node)
		}
	}, func(at, size, node int) { p.descend(dst[at:][:size], size, node) })
}

func (p *Plan) inverseTogether(dst, src []uint64, workers int) {
	Together(workers, p.n, p.floor(), p.node, false, func(at, stride, count, node int) {
		if stride == p.n/4 {
			p.Edge(p.kernels.InverseLast, dst[at:], dst[at:], stride, count, p.lastTwiddles, 1)
		} else {
			p.Pass(p.Tree.Inverse4, dst[at:], stride, count, p.inverse.entries(), node)
		}
	}, func(at, size, node int) { p.ascend(dst[at:][:size], src[at:][:size], size, node) })
}
