package parallel

import (
	"runtime"
	"testing"
)

func TestForkPassesPanicsOn(t *testing.T) {
	var finished bool
	fail, finish := func() { panic("stop") }, func() { runtime.Gosched(); finished = true }
	for i, halves := range [][2]func(){{fail, finish}, {finish, fail}, {fail, fail}} {
		finished = i == 2
		func() {
			defer func() {
				if got := recover(); got != "stop" || !finished {
					t.Errorf("case %d panics with %v; the other half has finished: %t", i, got, finished)
				}
			}()
			Fork(halves[0], halves[1])
		}()
	}
}
