package ntt

// This file has the steps of a product that is laid out as one array for each prime.

// multiplyArray does all the work modulo one prime.
func (p *product) multiplyArray(prime, worker int, w *workspace) {
	f := p.fields[prime]
	x, y := p.operands(prime, worker)
	f.split(x[:p.size], p.load(f, x, p.x, w), p.length)
	if p.packsY() {
		f.split(y[:p.size], p.load(f, y, p.y, w), p.length)
	}
	s := p.sweep(f, w)
	for at := 0; at < p.length; {
		size, node := nextBlock(at, p.length, p.size)
		s.run(x[at:][:size], y[at:][:size], size, node)
		at += size
	}
	if p.goal != spectrumGoal {
		f.join(x[:p.size], p.length)
	}
}

// emitSegment recovers the coefficients of one segment.
func (p *product) emitSegment(segment int, w *workspace) {
	at := segment * maxSegment
	p.emit(p.xs[at:], p.fieldWords(), at, min(maxSegment, p.length-at), w)
}
