package main

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"time"
)

// An interruption is the error for a signal that was held back.
type interruption struct{ signal os.Signal }

func (i interruption) Error() string { return fmt.Sprintf("interrupted (%v)", i.signal) }

// raise lets the signal end the process after all, since a shell stops its
// script only for a command that died of one. On Windows it returns.
func (i interruption) raise() {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(i.signal) == nil {
		time.Sleep(time.Second) // another thread may be the one to take it
	}
}

// A signalHold keeps signals from ending the process while a file is half written.
type signalHold struct {
	signals []os.Signal
	arrived chan os.Signal
	caught  error // the first interruption
}

func holdSignals() *signalHold {
	h := &signalHold{
		signals: slices.DeleteFunc(slices.Clone(fatalSignals), signal.Ignored), // Notify would revive those
		arrived: make(chan os.Signal, 1),
	}
	h.notify(h.arrived)
	return h
}

func (h *signalHold) notify(c chan os.Signal) {
	for _, s := range h.signals {
		signal.Notify(c, s)
	}
}

// interrupted returns an interruption once a signal has come.
func (h *signalHold) interrupted() error {
	// Stop waits for signals that the runtime has taken to reach every channel.
	flush := make(chan os.Signal, 1)
	h.notify(flush)
	signal.Stop(flush)
	return h.collect()
}

// release ends the hold, and reports whether a signal came during it.
func (h *signalHold) release() bool {
	signal.Stop(h.arrived)
	return h.collect() != nil
}

func (h *signalHold) collect() error {
	if h.caught == nil && len(h.arrived) > 0 {
		h.caught = interruption{<-h.arrived}
	}
	return h.caught
}
