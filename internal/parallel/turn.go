package parallel

import (
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"
)

// A Turn is leave to run one task that needs memory in proportion to its size.
//
// More goroutines than cores get no more done, but each that is preempted holds
// on to its memory. So tasks queue for turns, of which there are two for each core:
// one to run, and one ready to. Each power of two of size has a queue of its own,
// so that a small task never waits for a large one.
type Turn struct {
	workers atomic.Int32 // zero while the turn is free
	queue   *queue
	_       [128]byte // a core that keeps taking one turn shares no cache line
}

const turnsPerCore = 2

type queue struct {
	turns atomic.Pointer[[]*Turn]
	// recent suggests the turn that this core last had.
	recent  sync.Pool
	waiting atomic.Int32

	// The goroutine at the head of the queue holds head, and sleeps on freed.
	head, mu sync.Mutex
	freed    sync.Cond
}

var queues [bits.UintSize]queue

// Enter waits for a turn for a task of that size, which would like that many
// workers. The caller must not hold a turn already.
func Enter(size, workers int) *Turn {
	q := &queues[bits.Len(uint(size))]
	t, _ := q.recent.Get().(*Turn)
	if t == nil || q.waiting.Load() > 0 || !t.take() {
		t = q.wait()
	}
	if workers > 1 {
		if others := busyWorkers() - 1; others > 0 {
			workers = max(min(workers, runtime.GOMAXPROCS(0)-others), 1)
		}
		t.workers.Store(int32(workers))
	}
	return t
}

// Workers returns how many the task may use: no more than the cores that other
// tasks left free as it entered, and at least one.
func (t *Turn) Workers() int { return int(t.workers.Load()) }

// Leave ends the turn.
func (t *Turn) Leave() {
	q := t.queue
	t.workers.Store(0)
	q.recent.Put(t)
	if q.waiting.Load() > 0 {
		q.mu.Lock()
		q.freed.Signal()
		q.mu.Unlock()
	}
}

func (t *Turn) take() bool { return t.workers.CompareAndSwap(0, 1) }

func (q *queue) wait() *Turn {
	q.waiting.Add(1)
	defer q.waiting.Add(-1)
	q.head.Lock()
	defer q.head.Unlock()
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.freed.L = &q.mu; ; q.freed.Wait() {
		turns, limit := q.list(), turnsPerCore*runtime.GOMAXPROCS(0)
		for _, t := range turns[:min(limit, len(turns))] {
			if t.take() {
				return t
			}
		}
		if len(turns) < limit {
			t := &Turn{queue: q}
			t.take()
			more := append(turns, t)
			q.turns.Store(&more)
			return t
		}
	}
}

func (q *queue) list() []*Turn {
	if turns := q.turns.Load(); turns != nil {
		return *turns
	}
	return nil
}

func busyWorkers() (total int) {
	for i := range queues {
		for _, t := range queues[i].list() {
			total += t.Workers()
		}
	}
	return total
}
