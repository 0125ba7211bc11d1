package lanes

import (
	"runtime"
	"slices"

	"github.com/ntt/ntt/internal/parallel"
	"github.com/ntt/ntt/internal/words"
)

// Workers share each of the top passes by its columns, until there are enough blocks
// for all, and then take whole blocks.

// workers returns how many are worth starting.
func (p *Plan[T]) workers() int {
	if p.Workers == 1 || p.Len < 2*p.share || p.Len < 16*p.floor {
		return 1
	}
	if p.Workers == 0 {
		return min(runtime.GOMAXPROCS(0), p.Len/p.share)
	}
	return min(p.Workers, p.Len/p.share)
}

// together runs the shared passes and the blocks below them, or else the reverse. A
// pass gets count columns, from an offset on, of a node whose rows are a stride apart.
func (p *Plan[T]) together(down bool, pass func(offset, stride, count, node int), block func(offset, size, node int)) {
	workers, passes := p.workers(), 1
	for 1<<(2*passes) < 2*workers && p.Len>>(2*passes+4) >= p.floor {
		passes++
	}
	tasks := 1 << (2 * passes)
	parallel.Run(workers, slices.Repeat([]int{tasks}, passes+1), func(_, level, task int) {
		if !down {
			level = passes - level
		}
		size := p.Len / tasks
		if level == passes {
			block(task*size, size, tasks+task)
			return
		}
		stride, count := p.Len>>(2*level+2), size/4
		i := task * count >> words.Log2(stride)
		pass(3*i*stride+task*count, stride, count, 1<<(2*level)+i)
	})
}

func (p *Plan[T]) forwardTogether(dst, src []T) {
	p.together(true, func(at, stride, count, node int) {
		if node == 1 {
			p.tree.Edge(p.kernels.ForwardFirst, dst[at:], src[at:], stride, count, p.forward.table, 1)
		} else {
			p.tree.Pass(p.kernels.Forward4, dst[at:], stride, count, p.forward.table, node)
		}
	}, func(at, size, node int) { p.descend(dst[at:][:size], size, node) })
}

func (p *Plan[T]) inverseTogether(dst, src []T) {
	p.together(false, func(at, stride, count, node int) {
		if node == 1 {
			p.tree.Edge(p.kernels.InverseLast, dst[at:], dst[at:], stride, count, p.lastTwiddles, 1)
		} else {
			p.tree.Pass(p.kernels.Inverse4, dst[at:], stride, count, p.inverse.table, node)
		}
	}, func(at, size, node int) { p.ascend(dst[at:][:size], src[at:][:size], size, node) })
}
