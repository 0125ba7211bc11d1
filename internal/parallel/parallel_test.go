package parallel

import (
	"sync/atomic"
	"testing"
	"time"
)

func TestPhasesRunInOrder(t *testing.T) {
	tasks := []int{5, 0, 1, 200, 3, 0}
	for _, workers := range []int{1, 2, 3, 7, 64} {
		var calls [6][200]int // unsynchronised, for the race detector to check
		var busy [64]atomic.Bool
		Run(workers, tasks, func(worker, phase, task int) {
			if worker >= workers || busy[worker].Swap(true) {
				t.Errorf("worker %d of %d is unknown or already busy", worker, workers)
			}
			if phase == 2 {
				time.Sleep(20 * time.Millisecond) // so that the others stop polling
			}
			for earlier := range phase {
				for i, n := range calls[earlier][:tasks[earlier]] {
					if n != 1 {
						t.Errorf("phase %d began after %d calls of task %d.%d", phase, n, earlier, i)
					}
				}
			}
			calls[phase][task]++
			busy[worker].Store(false)
		})
		if got := [4]int(calls[4][:]); got != [4]int{1, 1, 1, 0} {
			t.Errorf("the last phase's tasks ran %v times", got)
		}
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	var running atomic.Int32
	other := make(chan struct{})
	defer func() {
		if cause := recover(); cause != "planted" || running.Load() != 0 {
			t.Errorf("recovered %v with %d tasks running", cause, running.Load())
		}
	}()
	Run(2, []int{2, 5}, func(worker, phase, _ int) {
		running.Add(1)
		defer running.Add(-1)
		switch {
		case phase > 0:
			t.Error("a phase began after a panic")
		case worker == 0:
			<-other
		default:
			close(other)
			panic("planted")
		}
	})
}
