package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
)

var memorySuite = suite{
	name:    "memory",
	summary: "peak and retained memory, the first call, and the collector's wait (Linux)",
	sizes:   "1000,100k,8Mi",
	flags:   []option{peerFlags(&mulPeers), methodsFlag},
	run:     measureMemory,
}

// A footprint is what products of one size cost a fresh process. Memory is the
// resident set, which also counts what C and mmap hold, less the operands.
type footprint struct {
	First, Later time.Duration
	Peak, Held   int64           // bytes: during the first call, and after a few collections
	Allocations  float64         // on Go's heap, for each later call
	Stops        []time.Duration // how long each collection stopped the world, sorted; none for a peer in C
	Checksum     uint64
}

func measureMemory(s *meeting) error {
	t := newTable(s.out, "Products of n x n limbs in a fresh process", "limbs", "library",
		"first call", "later call", "peak scratch", "x product", "held after", "allocations", "median GC stop", "longest GC stop")
	entrants := ourMultipliers(s).against(s, mulPeers)
	for _, size := range s.sizes {
		var want uint64
		for i, e := range entrants {
			if e.sitsOut(s, size) {
				continue
			}
			labels := []string{human.Count(size), e.name}
			f, err := runProbe(e.name, size, s.rowTime)
			if i == 0 {
				want = f.Checksum
			}
			if err == nil && f.Checksum != want {
				err = fmt.Errorf("the product differs from that of %s", entrants[0].name)
			}
			if err != nil {
				return t.failure(labels, err)
			}
			t.add(append(labels, f.cells(size)...)...)
		}
	}
	return nil
}

func (f footprint) cells(size int) []string {
	mebibytes := func(n int64) string { return fmt.Sprintf("%.1f MiB", float64(max(n, 0))/(1<<20)) }
	var allocations, median, longest string
	if n := len(f.Stops); n > 0 {
		allocations = fmt.Sprint(f.Allocations)
		median = human.Seconds(f.Stops[n/2].Seconds())
		longest = fmt.Sprintf("%s of %d", human.Seconds(f.Stops[n-1].Seconds()), n)
	}
	return []string{human.Seconds(f.First.Seconds()), human.Seconds(f.Later.Seconds()), mebibytes(f.Peak),
		fmt.Sprintf("%.2f", float64(f.Peak)/float64(16*size)), mebibytes(f.Held), allocations, median, longest}
}

// probeCommand is the first argument of a child process that measures one row.
const probeCommand = "memory-probe"

func runProbe(name string, size int, budget time.Duration) (footprint, error) {
	var f footprint
	self, err := os.Executable()
	if err != nil {
		return f, err
	}
	child := exec.Command(self, probeCommand, "-name", name, "-size", strconv.Itoa(size), "-time", budget.String())
	child.Stderr = os.Stderr
	report, err := child.Output()
	if err == nil {
		err = json.Unmarshal(report, &f)
	}
	return f, err
}

// probe is the child process.
func probe(args []string, out io.Writer) error {
	fs := flag.NewFlagSet(probeCommand, flag.ContinueOnError)
	name, size, budget := fs.String("name", "", "entrant"), fs.Int("size", 1, "limbs"), fs.Duration("time", 0, "budget")
	if err := fs.Parse(args); err != nil {
		return err
	}
	entrants := slices.Clone(mulPeers)
	for _, method := range methods {
		entrants = append(entrants, ourEntrant(ntt.Multiplier{Workers: 1, Method: method}))
	}
	i := slices.Index(entrants.names(), *name)
	if i < 0 {
		return fmt.Errorf("no entrant is called %q", *name)
	}
	f, err := measure(entrants[i].enter(balanced(*size)), !linkedFromC[*name], *budget)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(f)
}

// linkedFromC holds the peers that Go's heap and collector never see.
var linkedFromC = map[string]bool{"GMP": true, "FLINT": true}

func measure(c race.Contestant, onGoHeap bool, budget time.Duration) (footprint, error) {
	timed := func() time.Duration {
		start := time.Now()
		c.Repeat(1)
		return time.Since(start)
	}
	runtime.GOMAXPROCS(1)
	result := c.Result()
	for i := range result {
		result[i] = 1 // makes the product's own pages resident
	}
	collectAll()
	before, err := residentBytes("VmRSS")

	f := footprint{First: timed()}
	peak, peakErr := residentBytes("VmHWM")
	later := []time.Duration{timed()}
	for start := time.Now(); time.Since(start)+later[0] < budget/2; {
		later = append(later, timed())
	}
	slices.Sort(later)
	f.Peak, f.Later = peak-before, later[len(later)/2]
	if onGoHeap {
		f.Allocations = testing.AllocsPerRun(1, func() { c.Repeat(1) })
		f.Stops = collectorStops(c, budget/2)
	}
	collectAll()
	held, heldErr := residentBytes("VmRSS")
	f.Held = held - before

	for _, limb := range c.Result() {
		f.Checksum = f.Checksum*0x9e3779b97f4a7c15 + limb
	}
	return f, errors.Join(err, peakErr, heldErr)
}

// collectorStops collects garbage again and again on a second thread while c
// multiplies. A stop includes the wait for c to yield, and any for the system
// to schedule either thread.
func collectorStops(c race.Contestant, budget time.Duration) (stops []time.Duration) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	done := make(chan struct{})
	go func() {
		defer close(done)
		start := time.Now()
		for c.Repeat(1); time.Since(start) < budget; {
			c.Repeat(1)
		}
	}()
	var stats debug.GCStats
	for {
		runtime.GC()
		debug.ReadGCStats(&stats)
		stops = append(stops, stats.Pause[0])
		select {
		case <-done:
			slices.Sort(stops)
			return stops
		case <-time.After(2 * time.Millisecond):
		}
	}
}

// collectAll runs a few collections, lets their cleanups finish, and returns
// the free part of Go's heap to the system.
func collectAll() {
	for range 4 {
		debug.FreeOSMemory()
		time.Sleep(10 * time.Millisecond)
	}
}

// residentBytes reads a field of Linux's account of this process.
func residentBytes(field string) (int64, error) {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), field+":")
	var kibibytes int64
	if _, err := fmt.Sscan(rest, &kibibytes); err != nil {
		return 0, fmt.Errorf("reading %s: %w", field, err)
	}
	return kibibytes << 10, nil
}
