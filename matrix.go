package ntt

import "github.com/ntt/ntt/internal/parallel"

// A stage is a set of independent tasks of a product that is laid out as a
// matrix. It works modulo the primes from first to before end.
type stage struct {
	step       matrixStep
	first, end int
}

type matrixStep int

const (
	loadStrips   matrixStep = iota // pack a strip of each operand, and run the upper layers
	multiplyRows                   // run the lower layers of a row, down and back up
	emitStrips                     // undo a strip's upper layers, and recover its coefficients
	carryRows                      // add the spills within a row
)

func (p *product) runMatrix() {
	var room [2*maxPrimes + 2]stage
	stages := room[:0]
	for first := 0; first < p.primes; first += p.batch() {
		end := first + p.batch()
		stages = append(stages, stage{loadStrips, first, end}, stage{multiplyRows, first, end})
	}
	if p.goal != spectrumGoal {
		stages = append(stages, stage{step: emitStrips})
	}
	if p.goal == integerGoal || p.goal == wrappedGoal {
		stages = append(stages, stage{step: carryRows})
	}
	if p.workers > 1 {
		runInParallel(*p, append([]stage(nil), stages...))
	} else {
		for _, s := range stages {
			p.do(s, 0, p.tasks(s), 0)
		}
	}
	if p.goal != spectrumGoal {
		p.finish(p.row)
	}
}

// runInParallel deals out runs of consecutive tasks, within which a worker can
// look ahead. It takes copies, so that one worker's product stays on the stack.
func runInParallel(p product, stages []stage) {
	const runsPerWorker = 16
	runs := make([]int, len(stages))
	for i, s := range stages {
		runs[i] = min(p.tasks(s), runsPerWorker*p.workers)
	}
	parallel.Run(p.workers, runs, func(worker, phase, run int) {
		start := func(run int) int { return int(int64(run) * int64(p.tasks(stages[phase])) / int64(runs[phase])) }
		p.do(stages[phase], start(run), start(run+1), worker)
	})
}

func (p *product) tasks(s stage) int {
	switch s.step {
	case multiplyRows:
		return (s.end - s.first) * p.rows()
	case carryRows:
		return p.rows()
	}
	return p.row / p.strip
}

// do runs a stage's tasks from first to before end.
func (p *product) do(s stage, first, end, worker int) {
	w := p.workspace(worker)
	for task := first; task < end; task++ {
		switch s.step {
		case loadStrips:
			p.loadStrips(s, task*p.strip, &w)
		case multiplyRows:
			p.multiplyRow(s.first+task/p.rows(), task%p.rows(), &w)
		case emitStrips:
			p.emitStrip(task*p.strip, &w)
		case carryRows:
			limbs, segments := p.row*p.width, p.row/p.strip
			z := p.z[min(task*limbs, len(p.z)):]
			addSpills(z[:min(limbs, len(z))], p.strip*p.width, p.spills[task*segments*spillWords:], spillWords, segments)
		}
	}
}

// loadStrips loads x for all primes in the first stage, which reads its limbs
// from memory only once.
func (p *product) loadStrips(s stage, column int, w *workspace) {
	for i := 0; s.first == 0 && i < p.primes; i++ {
		x, _ := p.operands(i)
		p.loadStrip(p.fields[i], x, p.x, column, w)
	}
	for i := s.first; p.packsY() && i < s.end; i++ {
		_, y := p.operands(i)
		p.loadStrip(p.fields[i], y, p.y, column, w)
	}
}

// loadStrip fills the strip of matrix that starts at a column.
func (p *product) loadStrip(f *field, matrix, limbs []uint64, column int, w *workspace) {
	strip, used := w.strips[:p.stripWords()], 0
	for at := column * p.width; at < len(limbs); at += p.row * p.width {
		used += p.load(f, strip[used:], limbs[at:min(at+p.strip*p.width, len(limbs))], w)
	}
	f.split(strip, used, p.rows()*p.strip)
	p.upperLayers(sweep{field: f, down: true}, strip, matrix[column:])
}

func (p *product) multiplyRow(prime, row int, w *workspace) {
	x, y := p.operands(prime)
	at := row * p.pitch()
	lower := p.sweep(p.fields[prime], w)
	lower.ahead = p.pitch()
	lower.run(x[at:][:p.row], y[at:][:p.row], p.row, row)
}

func (p *product) emitStrip(column int, w *workspace) {
	for i, f := range p.fields[:p.primes] {
		matrix, _ := p.operands(i)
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
