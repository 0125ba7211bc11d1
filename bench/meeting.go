package main

import (
	"flag"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/klauspost/cpuid/v2"
	"github.com/ntt/ntt"
)

// A meeting is one run of one suite: its flags, and where its tables go.
type meeting struct {
	out     io.Writer
	sizes   sizeList
	rowTime time.Duration

	peers   nameList
	all     bool
	methods nameList
	jobs    nameList
	plot    string
	passes  int
	second  sizeList // a suite's second dimension: short sides, bits, moduli or workers
	inPlace bool
}

// An option declares flags that only some suites have.
type option func(*meeting, *flag.FlagSet)

func newMeeting(su suite, args []string, out io.Writer) (*meeting, error) {
	s := &meeting{out: out, sizes: mustSizes(su.sizes)}
	fs := flag.NewFlagSet(su.name, flag.ContinueOnError)
	fs.Var(&s.sizes, "sizes", "`list` of sizes, as in 300,10k,8Mi,2^12+1; FROM:TO:COUNT is a geometric series")
	fs.DurationVar(&s.rowTime, "time", 300*time.Millisecond, "time for each row; slow jobs overrun it")
	for _, declare := range su.flags {
		declare(s, fs)
	}
	if err := fs.Parse(args); err != nil {
		return nil, err
	}
	if fs.NArg() > 0 {
		return nil, fmt.Errorf("unexpected argument %q", fs.Arg(0))
	}
	if s.rowTime <= 0 {
		return nil, fmt.Errorf("-time %v is not positive", s.rowTime)
	}
	return s, nil
}

// peerFlags chooses among the peers that take part in a suite. The roster is
// complete only once every file's init has run.
func peerFlags[In any](peers *roster[In]) option {
	return func(s *meeting, fs *flag.FlagSet) {
		s.peers = nameList{known: append(peers.names(), "none"), chosen: peers.names()}
		fs.Var(&s.peers, "peers", "`list` of peers to race, or none")
		fs.BoolVar(&s.all, "all", false, "race slow peers at every size, however long they take")
	}
}

func jobsFlag(jobs ...string) option {
	return func(s *meeting, fs *flag.FlagSet) {
		s.jobs = nameList{known: jobs, chosen: jobs}
		fs.Var(&s.jobs, "jobs", "`list` of operations to race")
	}
}

func secondFlag(name, defaults, usage string) option {
	return func(s *meeting, fs *flag.FlagSet) {
		s.second = mustSizes(defaults)
		fs.Var(&s.second, name, usage)
	}
}

func plotFlags(s *meeting, fs *flag.FlagSet) {
	fs.StringVar(&s.plot, "plot", "", "draw time per limb against size in this .svg or .png `file`")
	fs.IntVar(&s.passes, "passes", 1, "sweep the sizes this many times, and plot the best medians, to take drift out of the curves")
}

// versions names the C libraries that are linked in.
var versions []string

// printSetting says what a reader needs in order to repeat the run.
func (s *meeting) printSetting() {
	parts := []string{cpuid.CPU.BrandName, runtime.Version(), "back end " + ntt.Backend()}
	fmt.Fprintln(s.out, strings.Join(append(parts, versions...), "; "))
}
