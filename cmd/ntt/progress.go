package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
	"unicode/utf8"
)

// A progress keeps one line of a terminal up to date, once the work has gone on
// for long enough that the user might wonder.
type progress struct {
	stop func() // erases the line; only the first call counts

	mu    sync.Mutex
	stage string // "" shows nothing
	done  float64
}

// startProgress shows nothing unless w is a terminal.
func startProgress(w io.Writer) *progress {
	if !isTerminal(w) {
		return &progress{stop: func() {}}
	}
	return showProgress(w, time.Now(), time.Tick(250*time.Millisecond))
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// showProgress redraws the line at each tick.
func showProgress(w io.Writer, start time.Time, ticks <-chan time.Time) *progress {
	quit, erased := make(chan struct{}), make(chan struct{})
	p := &progress{stop: sync.OnceFunc(func() {
		close(quit)
		<-erased
	})}
	go func() {
		defer close(erased)
		width := 0
		draw := func(line string) {
			if line != "" || width > 0 {
				fmt.Fprintf(w, "\r%-*s\r", width, line)
			}
			width = utf8.RuneCountInString(line)
		}
		for {
			select {
			case now := <-ticks:
				draw(p.line(now.Sub(start)))
			case <-quit:
				draw("")
				return
			}
		}
	}()
	return p
}

// report sets the stage, and the fraction of it that is done, or 0 if unknown.
func (p *progress) report(stage string, done float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stage, p.done = stage, done
}

func (p *progress) line(elapsed time.Duration) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stage == "" || elapsed < time.Second {
		return ""
	}
	line := fmt.Sprintf("%v: %s", elapsed.Truncate(time.Second), p.stage)
	if p.done > 0 {
		line += fmt.Sprintf(", %.0f%%", 100*p.done)
	}
	return line
}
