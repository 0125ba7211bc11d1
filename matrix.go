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
			for task := range p.tasks(s) {
				p.do(s, task, 0)
			}
		}
	}
	if p.goal != spectrumGoal {
		p.finish(p.row)
	}
}

// runInParallel takes copies, so that one worker's product stays on the stack.
func runInParallel(p product, stages []stage) {
	tasks := make([]int, len(stages))
	for i, s := range stages {
		tasks[i] = p.tasks(s)
	}
	parallel.Run(p.workers, tasks, func(worker, phase, task int) { p.do(stages[phase], task, worker) })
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

func (p *product) do(s stage, task, worker int) {
	w := p.workspace(worker)
	switch s.step {
	case loadStrips:
		for i := s.first; i < s.end; i++ {
			x, y := p.operands(i)
			p.loadStrip(p.fields[i], x, p.x, task*p.strip, &w)
			if p.packsY() {
				p.loadStrip(p.fields[i], y, p.y, task*p.strip, &w)
			}
		}
	case multiplyRows:
		i, row := s.first+task/p.rows(), task%p.rows()
		x, y := p.operands(i)
		lower, at := p.sweep(p.fields[i], &w), row*p.pitch()
		lower.run(x[at:][:p.row], y[at:][:p.row], p.row, row)
	case emitStrips:
		p.emitStrip(task*p.strip, &w)
	case carryRows:
		limbs, segments := p.row*p.width, p.row/p.strip
		z := p.z[min(task*limbs, len(p.z)):]
		addSpills(z[:min(limbs, len(z))], p.strip*p.width, p.spills[task*segments*spillWords:], spillWords, segments)
	}
}

// loadStrip fills the strip of matrix that starts at a column.
func (p *product) loadStrip(f *field, matrix, limbs []uint64, column int, w *workspace) {
	strip, used := w.strips[:p.stripWords()], 0
	for at := column * p.width; at < len(limbs); at += p.row * p.width {
		used += p.load(f, strip[used:], limbs[at:min(at+p.strip*p.width, len(limbs))], w)
	}
	f.split(strip, used, p.rows()*p.strip)
	p.upperLayers(sweep{field: f, down: true}, strip)
	for row := range p.rows() {
		copy(matrix[row*p.pitch()+column:], strip[row*p.strip:][:p.strip])
	}
}

func (p *product) emitStrip(column int, w *workspace) {
	for i, f := range p.fields[:p.primes] {
		matrix, _ := p.operands(i)
		strip := w.strips[i*p.stripPitch():][:p.stripWords()]
		for row := range p.rows() {
			copy(strip[row*p.strip:][:p.strip], matrix[row*p.pitch()+column:])
		}
		p.upperLayers(sweep{field: f, up: true}, strip)
		f.join(strip, p.rows()*p.strip)
	}
	for row := range p.rows() {
		p.emit(w.strips[row*p.strip:], p.stripPitch(), row*p.row+column, p.strip, w)
	}
}

// upperLayers walks the whole blocks of a strip, as far down as its rows.
func (p *product) upperLayers(s sweep, strip []uint64) {
	s.floor = p.strip
	for at, n := 0, p.rows()*p.strip; at < n; {
		size, node := nextBlock(at, n, len(strip))
		s.run(strip[at:][:size], strip[at:][:size], size, node)
		at += size
	}
}
