package lanes

import "github.com/ntt/ntt/internal/transform"

// workers returns how many are worth starting.
func (p *Plan[T]) workers() int { return transform.Workers(p.Workers, p.Len, p.share, p.floor) }

func (p *Plan[T]) forwardTogether(dst, src []T) {
	transform.Together(p.workers(), p.Len, p.floor, 1, true, func(at, stride, count, node int) {
		if node == 1 {
			p.tree.Edge(p.kernels.ForwardFirst, dst[at:], src[at:], stride, count, p.forward.table, 1)
		} else {
			p.tree.Pass(p.kernels.Forward4, dst[at:], stride, count, p.forward.table, node)
		}
	}, func(at, size, node int) { p.descend(dst[at:][:size], size, node) })
}

func (p *Plan[T]) inverseTogether(dst, src []T) {
	transform.Together(p.workers(), p.Len, p.floor, 1, false, func(at, stride, count, node int) {
		if node == 1 {
			p.tree.Edge(p.kernels.InverseLast, dst[at:], dst[at:], stride, count, p.lastTwiddles, 1)
		} else {
			p.tree.Pass(p.kernels.Inverse4, dst[at:], stride, count, p.inverse.table, node)
		}
	}, func(at, size, node int) { p.ascend(dst[at:][:size], src[at:][:size], size, node) })
}
