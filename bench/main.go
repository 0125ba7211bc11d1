// Bench races ntt against other libraries, checks that their results agree, and
// prints median times and their ratios as Markdown tables.
//
//	go run . SUITE [flags]
//
// A ratio is the median over rounds in which each contestant had a turn, so it
// is steadier than the quotient of the times beside it.
//
// With no suite it lists them all, and "SUITE -h" lists one's flags. Every race
// is on one thread unless its title says otherwise. NTT_BACKEND selects the
// back end as usual.
//
// GMP takes part whenever cgo is on. FLINT 3, HEXL and NTL take part under the
// build tags flint, hexl and ntl. For a copy outside the compiler's search
// path, set CGO_CFLAGS, CGO_CXXFLAGS and CGO_LDFLAGS.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
)

// A suite prints one or more tables.
type suite struct {
	name    string
	summary string
	sizes   string // the default of -sizes
	flags   []option
	run     func(*meeting) error
}

var suites = []suite{
	mulSuite, unbalancedSuite, squareSuite, preparedSuite, wrapSuite, threadsSuite, memorySuite,
	planSuite, elementsSuite, extendSuite, ckksSuite,
	narrowSuite, goldilocksSuite, polySuite, fieldSuite, bigintSuite, numbersSuite, bigfloatSuite, piSuite, classicSuite,
}

func main() {
	runtime.LockOSThread() // FLINT and NTL keep their tables for each thread
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	if len(args) == 0 {
		return errors.New("name a suite\n" + usage())
	}
	if args[0] == probeCommand {
		return probe(args[1:], out)
	}
	i := slices.IndexFunc(suites, func(s suite) bool { return s.name == args[0] })
	if i < 0 {
		return fmt.Errorf("no suite is called %q\n%s", args[0], usage())
	}
	s, err := newMeeting(suites[i], args[1:], out)
	if err != nil {
		return err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s.printSetting()
	return suites[i].run(s)
}

func usage() string {
	var b strings.Builder
	b.WriteString("\nusage: go run [-tags flint,hexl,ntl] . SUITE [flags]\n")
	for _, s := range suites {
		fmt.Fprintf(&b, "\n  %-11s %s", s.name, s.summary)
	}
	return b.String()
}
