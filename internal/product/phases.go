package product

import (
	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/parallel"
)

// A phase is a set of independent tasks of one kind: one for each prime,
// segment, strip or row.
type phase struct {
	kind  taskKind
	tasks int
	// first and end bound the primes of loadStrips and multiplyRows.
	first, end int
}

type taskKind int

const (
	multiplyArrays taskKind = iota
	emitSegments
	loadStrips
	multiplyRows
	emitStrips
	carryRows
)

const maxPhases = 2*crt.MaxPrimes + 2

// phases appends the job's phases to list.
func (j *job) phases(list []phase) []phase {
	if !j.isMatrix() {
		list = append(list, phase{kind: multiplyArrays, tasks: j.Primes})
		if j.result != transformed {
			list = append(list, phase{kind: emitSegments, tasks: j.segments()})
		}
		return list
	}
	strips, batch := j.row/j.strip, j.batch()
	for first := 0; first < j.Primes; first += batch {
		if j.terms == nil {
			list = append(list, phase{loadStrips, strips, first, first + batch})
		}
		list = append(list, phase{multiplyRows, batch * j.rows(), first, first + batch})
	}
	if j.result != transformed {
		list = append(list, phase{kind: emitStrips, tasks: strips})
	}
	if j.result == integer || j.result == wrappedInteger {
		list = append(list, phase{kind: carryRows, tasks: j.rows()})
	}
	return list
}

func (j *job) runPhases(phases []phase) {
	if j.workers > 1 {
		runInParallel(*j, append([]phase(nil), phases...))
		return
	}
	for _, ph := range phases {
		j.runTasks(ph, 0, ph.tasks, 0)
	}
}

// runInParallel deals out runs of consecutive tasks, since each prefetches for
// the next. It takes copies, so that one worker's job stays on the stack.
func runInParallel(j job, phases []phase) {
	const runsPerWorker = 16
	runs := make([]int, len(phases))
	for i, ph := range phases {
		runs[i] = min(ph.tasks, runsPerWorker*j.workers)
	}
	parallel.Run(j.workers, runs, func(worker, i, run int) {
		start := func(run int) int { return int(int64(run) * int64(phases[i].tasks) / int64(runs[i])) }
		j.runTasks(phases[i], start(run), start(run+1), worker)
	})
}

// runTasks runs a phase's tasks from first to before end.
func (j *job) runTasks(ph phase, first, end, worker int) {
	w := j.workspace(worker)
	for task := first; task < end; task++ {
		switch ph.kind {
		case multiplyArrays:
			j.multiplyArray(task, worker, &w)
		case emitSegments:
			j.emitSegment(task, &w)
		case loadStrips:
			j.loadStrips(ph, task*j.strip, &w)
		case multiplyRows:
			j.multiplyRow(ph.first+task/j.rows(), task%j.rows(), &w)
		case emitStrips:
			j.emitStrip(task*j.strip, &w)
		case carryRows:
			j.carryRow(task)
		}
	}
}
