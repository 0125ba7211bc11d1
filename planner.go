package ntt

// A route is the planner's choice for a product: a layout, and how many limbs
// of the longer operand each transform takes.
type route struct {
	layout
	slice int
}

// cost estimates the time of a product of n coefficients that takes so many
// transforms for each prime, in tenths of a layer on one coefficient.
func (s shape) cost(n, transforms int) int64 {
	const pack, digit, call = 20, 25, 4000
	layers := 10*log2(n) + 10*n>>log2(n) - 10 // the logarithm, interpolated
	each := transforms*(layers+pack) + digit*(s.primes+1)
	return int64(s.primes) * (int64(n)*int64(each) + call)
}

// cheapest returns the cheapest of the shapes that can multiply operands of
// these lengths into a result of the given one, all in limbs.
func (e *engine) cheapest(xLen, yLen, resultLen, workers int) (best shape) {
	var least int64
	for _, s := range e.shapes {
		n := s.coefficients(resultLen)
		cost := s.cost(n, 3)
		if w := e.usefulWorkers(s, n, workers); w > 1 && !s.fitsArrays(ceilPow2(n), w) {
			cost += cost / 4 // what workers lose to passing a matrix between them
		}
		if s.coefficients(min(xLen, yLen)) <= s.maxTerms && (best.width == 0 || cost < least) {
			best, least = s, cost
		}
	}
	return best
}

// plan returns the route for operands of xLen >= yLen limbs. A much longer x is
// cut into slices, each of which costs two short transforms.
func plan(e *engine, s shape, xLen, yLen, workers int) route {
	nx, ny := s.coefficients(xLen), s.coefficients(yLen)
	slice, least := nx, s.cost(nx+ny-1, 3)
	// Slices of at least yLen limbs overlap only their neighbours' products.
	for size := max(ceilPow2(2*ny), 2*e.grain); size < nx && size > 0; size *= 2 {
		count := ceilDiv(nx, size-ny+1)
		even := max(ceilDiv(nx, count), ny)
		if cost := int64(count-1)*s.cost(even+ny, 2) + s.cost(even+ny, 3); cost < least {
			slice, least = even, cost
		}
	}
	if slice < nx && nx/slice >= 2*workers {
		workers = 1 // they take a slice each
	}
	return route{newLayout(e, s, slice+ny-1, workers), slice * s.width}
}
