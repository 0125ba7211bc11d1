package ntt

import "github.com/ntt/ntt/internal/parallel"

// A stage is a set of independent tasks: one step of a product, for each prime,
// segment, strip or row.
type stage struct {
	step  step
	tasks int
	// first and end bound the primes of loadStrips and multiplyRows.
	first, end int
}

type step int

const (
	multiplyArrays step = iota
	emitSegments
	loadStrips
	multiplyRows
	emitStrips
	carryRows
)

const maxStages = 2*maxPrimes + 2

// stages appends the product's stages to list.
func (p *product) stages(list []stage) []stage {
	if !p.isMatrix() {
		list = append(list, stage{step: multiplyArrays, tasks: p.primes})
		if p.goal != spectrumGoal {
			list = append(list, stage{step: emitSegments, tasks: p.segments()})
		}
		return list
	}
	strips, batch := p.row/p.strip, p.batch()
	for first := 0; first < p.primes; first += batch {
		list = append(list,
			stage{loadStrips, strips, first, first + batch},
			stage{multiplyRows, batch * p.rows(), first, first + batch})
	}
	if p.goal != spectrumGoal {
		list = append(list, stage{step: emitStrips, tasks: strips})
	}
	if p.goal == integerGoal || p.goal == wrappedGoal {
		list = append(list, stage{step: carryRows, tasks: p.rows()})
	}
	return list
}

func (p *product) runStages(stages []stage) {
	if p.workers > 1 {
		runInParallel(*p, append([]stage(nil), stages...))
		return
	}
	for _, s := range stages {
		p.runTasks(s, 0, s.tasks, 0)
	}
}

// runInParallel deals out runs of consecutive tasks, since each prefetches for
// the next. It takes copies, so that one worker's product stays on the stack.
func runInParallel(p product, stages []stage) {
	const runsPerWorker = 16
	runs := make([]int, len(stages))
	for i, s := range stages {
		runs[i] = min(s.tasks, runsPerWorker*p.workers)
	}
	parallel.Run(p.workers, runs, func(worker, phase, run int) {
		start := func(run int) int { return int(int64(run) * int64(stages[phase].tasks) / int64(runs[phase])) }
		p.runTasks(stages[phase], start(run), start(run+1), worker)
	})
}

// runTasks runs a stage's tasks from first to before end.
func (p *product) runTasks(s stage, first, end, worker int) {
	w := p.workspace(worker)
	for task := first; task < end; task++ {
		switch s.step {
		case multiplyArrays:
			p.multiplyArray(task, worker, &w)
		case emitSegments:
			p.emitSegment(task, &w)
		case loadStrips:
			p.loadStrips(s, task*p.strip, &w)
		case multiplyRows:
			p.multiplyRow(s.first+task/p.rows(), task%p.rows(), &w)
		case emitStrips:
			p.emitStrip(task*p.strip, &w)
		case carryRows:
			p.carryRow(task)
		}
	}
}
