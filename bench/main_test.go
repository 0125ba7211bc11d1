package main

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/bench/internal/race"
)

func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == probeCommand {
		main() // the memory suite's child
		return
	}
	os.Exit(m.Run())
}

// A suite fails unless its contestants agree, so this compares every peer in the
// build with us.
func TestEverySuiteRuns(t *testing.T) {
	for _, s := range suites {
		t.Run(s.name, func(t *testing.T) {
			if s.name == "memory" && runtime.GOOS != "linux" {
				t.Skip("needs /proc")
			}
			var out strings.Builder
			if err := run([]string{s.name, "-time", "1ms", "-sizes", "16,1024"}, &out); err != nil {
				t.Fatal(err)
			}
			if !strings.Contains(out.String(), " 1,024 |") {
				t.Errorf("a row is missing:\n%s", &out)
			}
		})
	}
}

func TestSuiteFailsOnAWrongProduct(t *testing.T) {
	defer func(saved roster[factors]) { mulPeers = saved }(slices.Clone(mulPeers))
	mulPeers.lead("faulty", func(f factors) race.Contestant {
		y := slices.Clone(f.y)
		y[0] ^= 1
		return mulPeers[1].enter(factors{f.x, y})
	})
	err := run([]string{"mul", "-time", "1ms", "-sizes", "40"}, new(strings.Builder))
	if err == nil || !strings.Contains(err.Error(), "row 40") || !strings.Contains(err.Error(), "faulty") {
		t.Errorf("error is %v, want one that names the row and the peer", err)
	}
}

func TestTimeTable(t *testing.T) {
	var out strings.Builder
	newTimeTable(&out, "Title", []string{"n"}, []string{"a", "b", "c"}).
		addScores([]string{"7"}, []race.Score{{Seconds: 2e-6, Ratio: 1}, {Seconds: 5e-6, Ratio: 2.5}, {}})
	const want = `
Title

|         n |         a |         b |         c |     b / a |     c / a |
| --------: | --------: | --------: | --------: | --------: | --------: |
|         7 |   2.00 µs |   5.00 µs |           |      2.50 |           |
`
	if out.String() != want {
		t.Errorf("got%s\nwant%s", &out, want)
	}
}

func TestPlotNamesOnlyThoseThatRan(t *testing.T) {
	path := filepath.Join(t.TempDir(), "figure.svg")
	if err := drawTimePerLimb(path, "Title", []string{"present", "absent"}, []int{1}, [][]float64{{1e-9, 0}}); err != nil {
		t.Fatal(err)
	}
	svg, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(svg), ">present<") || strings.Contains(string(svg), "absent") {
		t.Errorf("figure is %s, %v", svg, err)
	}
}

func TestPassesKeepTheBestTimes(t *testing.T) {
	first := fastest(nil, []race.Score{{Seconds: 2}, {Seconds: 5}, {}})
	if got := fastest(first, []race.Score{{Seconds: 3}, {Seconds: 4}, {}}); !slices.Equal(got, []float64{2, 4, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestSizeList(t *testing.T) {
	var l sizeList
	want := sizeList{7, 10_000, 3_000_000, 1023, 8<<20 + 1, 1<<60 - 93, 10, 100, 1000}
	if err := l.Set("7,10k,3M,1Ki-1,8Mi+1,2^60-93,10:1k:3"); err != nil || !slices.Equal(l, want) {
		t.Errorf("got %v, %v; want %v", l, err, want)
	}
	for _, bad := range []string{"", "0", "-1", "1-1", "k", "1kk", "2^63", "2^x", "1:10", "1:10:1", "99999999999999999M"} {
		if err := l.Set(bad); err == nil {
			t.Errorf("%q is read as %v", bad, l)
		}
	}
}
