// Package parallel shares the cores: it spreads the tasks of one job over
// goroutines, and makes jobs take turns.
package parallel

import (
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
)

// Run calls do for each task of each phase, phase p having tasks[p] of them.
// A phase starts when the one before has ended. The calls come from at most
// that many workers, numbered from zero, of which the first is the caller.
// The other workers have finished when Run returns. If a task panics, the rest
// are dropped, and Run panics with the same value.
func Run(workers int, tasks []int, do func(worker, phase, task int)) {
	t := &team{tasks: tasks, do: do}
	for _, n := range tasks {
		t.total += int64(n)
	}
	t.phaseEnded.L = &t.mu
	panicOnFault := debug.SetPanicOnFault(false)
	debug.SetPanicOnFault(panicOnFault)
	var others sync.WaitGroup
	for worker := 1; worker < min(workers, slices.Max(tasks)); worker++ {
		others.Add(1)
		go func() {
			defer others.Done()
			debug.SetPanicOnFault(panicOnFault)
			t.work(worker)
		}()
	}
	// The runtime holds the newest goroutine back for the thread that started
	// it. Let that be one with no work.
	others.Add(1)
	go others.Done()
	t.work(0)
	t.await(t.total)
	others.Wait()
	if cause := t.failure.Load(); cause != nil {
		panic(*cause)
	}
}

// A team numbers the tasks of all phases in one sequence. A worker that claims
// a task too early waits only for tasks that running workers have claimed.
type team struct {
	tasks         []int
	do            func(worker, phase, task int)
	total         int64
	claimed, done atomic.Int64
	failure       atomic.Pointer[any] // what the first panic was given
	mu            sync.Mutex
	phaseEnded    sync.Cond
}

func (t *team) work(worker int) {
	phase, start := 0, 0
	for {
		next := int(t.claimed.Add(1)) - 1
		for next >= start+t.tasks[phase] {
			start += t.tasks[phase]
			if phase++; phase == len(t.tasks) {
				return
			}
		}
		t.await(int64(start))
		t.try(worker, phase, next-start)
		if int(t.done.Add(1)) == start+t.tasks[phase] {
			t.mu.Lock()
			t.phaseEnded.Broadcast()
			t.mu.Unlock()
		}
	}
}

// try runs a task, unless one has failed.
func (t *team) try(worker, phase, task int) {
	defer func() {
		if cause := recover(); cause != nil {
			first := cause // only this escapes
			t.failure.CompareAndSwap(nil, &first)
		}
	}()
	if t.failure.Load() == nil {
		t.do(worker, phase, task)
	}
}

// await returns once that many tasks are done. It polls before it sleeps,
// since the wait is mostly shorter than it takes to wake a thread.
func (t *team) await(done int64) {
	const polls = 1000
	for range polls {
		if t.done.Load() >= done {
			return
		}
		runtime.Gosched()
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	for t.done.Load() < done {
		t.phaseEnded.Wait()
	}
}
