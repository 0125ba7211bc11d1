package ntt

// This file has the steps of a product that is laid out as a matrix.

// loadStrips loads x for all primes in the first stage, which reads its limbs
// from memory only once.
func (p *product) loadStrips(s stage, column int, w *workspace) {
	for i := 0; s.first == 0 && i < p.primes; i++ {
		x, _ := p.operands(i, 0)
		p.loadStrip(p.fields[i], x, p.x, column, w)
	}
	for i := s.first; p.packsY() && i < s.end; i++ {
		_, y := p.operands(i, i-s.first)
		p.loadStrip(p.fields[i], y, p.y, column, w)
	}
}

// loadStrip packs the strip of matrix that starts at a column, and runs its upper layers.
func (p *product) loadStrip(f *field, matrix, limbs []uint64, column int, w *workspace) {
	strip, used := w.strips[:p.stripWords()], 0
	for at := column * p.width; at < len(limbs); at += p.row * p.width {
		used += p.load(f, strip[used:], limbs[at:min(at+p.strip*p.width, len(limbs))], w)
	}
	f.split(strip, used, p.rows()*p.strip)
	p.upperLayers(sweep{field: f, down: true}, strip, matrix[column:])
}

// multiplyRow runs the lower layers of a row, down and back up.
func (p *product) multiplyRow(prime, row int, w *workspace) {
	x, y := p.operands(prime, prime%p.batch())
	at := row * p.pitch()
	lower := p.sweep(p.fields[prime], w)
	lower.ahead = p.pitch()
	lower.run(x[at:][:p.row], y[at:][:p.row], p.row, row)
}

// emitStrip undoes the upper layers of a strip, and recovers its coefficients.
func (p *product) emitStrip(column int, w *workspace) {
	for i, f := range p.fields[:p.primes] {
		matrix, _ := p.operands(i, 0)
		strip := w.strips[i*p.stripPitch():][:p.stripWords()]
		p.upperLayers(sweep{field: f, up: true}, strip, matrix[column:])
		f.join(strip, p.rows()*p.strip)
	}
	for row := range p.rows() {
		p.emit(w.strips[row*p.strip:], p.stripPitch(), row*p.row+column, p.strip, w)
	}
}

// upperLayers walks the whole blocks of a strip down to its rows, which it
// leaves in matrix, or up from the rows in matrix.
func (p *product) upperLayers(s sweep, strip, matrix []uint64) {
	for row := 0; row < p.rows(); {
		rows, node := nextBlock(row, p.rows(), p.size/p.row)
		block := strip[row*p.strip:][:rows*p.strip]
		if s.floor = p.strip; rows >= 4 {
			s.floor *= 4 // the lowest two layers are run on the way across
		}
		if s.down {
			s.run(block, block, len(block), node)
		}
		for end := row + rows; row < end; {
			row += p.cross(&s, strip[row*p.strip:], matrix[row*p.pitch():], row)
		}
		if s.up {
			s.run(block, block, len(block), node)
		}
	}
}

// cross moves one row, or four through two layers, between a strip and its
// matrix, and returns how many.
func (p *product) cross(s *sweep, strip, matrix []uint64, row int) int {
	switch single := s.floor == p.strip; {
	case single && s.down:
		copy(matrix, strip[:p.strip])
		return 1
	case single:
		copy(strip[:p.strip], matrix)
		return 1
	case s.down:
		s.forwardAcross(matrix, strip, p.pitch(), p.strip, p.strip, s.forward.entries(), row/4, &s.constants)
	default:
		s.inverseAcross(strip, matrix, p.strip, p.pitch(), p.strip, s.inverse.entries(), row/4, &s.constants)
	}
	return 4
}

// carryRow adds the spills within a row.
func (p *product) carryRow(row int) {
	limbs, segments := p.row*p.width, p.row/p.strip
	z := p.z[min(row*limbs, len(p.z)):]
	addSpills(z[:min(limbs, len(z))], p.strip*p.width, p.spills[row*segments*spillWords:], spillWords, segments)
}
