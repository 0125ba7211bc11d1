package pi

import (
	"math"
	"math/big"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

// machin returns what Digits does, from pi = 16 atan(1/5) - 4 atan(1/239) and
// math/big alone.
func machin(places, base int) string {
	const guard = 30
	unit := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(places+guard)), nil)
	sum := new(big.Int)
	for _, angle := range []struct{ weight, cotangent int64 }{{16, 5}, {-4, 239}} {
		power := new(big.Int).Mul(unit, big.NewInt(angle.weight))
		power.Quo(power, big.NewInt(angle.cotangent))
		var term big.Int
		for k := int64(1); power.Sign() != 0; k += 2 {
			sum.Add(sum, term.Quo(power, big.NewInt(k)))
			power.Quo(power, big.NewInt(-angle.cotangent*angle.cotangent))
		}
	}
	return sum.Text(base)[:1+places]
}

func TestDigitsMatchMachin(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	most := 40_000
	if testing.Short() {
		most = 16_000
	}
	for _, base := range []int{10, 16} {
		want := machin(most, base)
		for places := most; places >= 0; places = places*7/8 - 1 {
			if Digits(places, base, nil) != want[:1+places] {
				t.Errorf("%d places in base %d are wrong", places, base)
			}
		}
		if got := Digits(0, base, nil); got != "3" {
			t.Errorf("no places in base %d: got %q", base, got)
		}
	}
}

// With one guard digit, about one length in five needs another try, and those
// near the six 9s that start at place 762 need several.
func TestTooFewGuardDigitsAreNoticed(t *testing.T) {
	want := machin(800, 10)
	for places := range 800 {
		tries := 0
		got := digitsWithGuard(places, 1, 10, func(stage string, _ float64) {
			if stage == "dividing" {
				tries++
			}
		})
		if got != want[:1+places] {
			t.Errorf("%d places are wrong", places)
		}
		if places == 761 && tries != 4 {
			t.Errorf("%d tries before 999999, want 4", tries)
		}
	}
}

func TestAbsorbsError(t *testing.T) {
	for _, c := range []struct {
		digits string
		base   int
		want   bool
	}{{"000", 10, false}, {"001", 10, true}, {"998", 10, true}, {"999", 10, false}, {"999", 16, true}, {"fff", 16, false}} {
		if got := absorbsError(c.digits, c.base); got != c.want {
			t.Errorf("absorbsError(%q, %d) = %v", c.digits, c.base, got)
		}
	}
}

func TestLeafFactorsFitAWordAtTheLimit(t *testing.T) {
	k := 1.01 * MaxPlaces * 4 / bitsPerTerm
	if largest := max(12*k*k, termA+termB*k); largest >= math.MaxInt64 {
		t.Errorf("term %.0f has a factor of %g", k, largest)
	}
}

func TestProgressOfTheSeriesEndsNearOne(t *testing.T) {
	var mu sync.Mutex
	var furthest float64
	Digits(50_000, 10, func(stage string, done float64) {
		mu.Lock()
		defer mu.Unlock()
		if strings.Contains(stage, "series") {
			furthest = max(furthest, done)
		}
	})
	if furthest < 0.9 || furthest > 1 {
		t.Errorf("progress ends at %v", furthest)
	}
}

func TestPanicInAForkedHalfReachesTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	defer func() {
		if got := recover(); got != "stop" {
			t.Errorf("recovered %v", got)
		}
	}()
	Digits(100_000, 10, func(string, float64) { panic("stop") })
}

// TestSeriesKeepsToItsWorkers gives the series two workers where the runtime has
// more, which a product that ignored its share would take.
func TestSeriesKeepsToItsWorkers(t *testing.T) {
	if testing.Short() || !wordsAreLimbs {
		t.Skip("needs long products, on a share of the workers")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	s := summation{progress: func(string, float64) {}}
	done := make(chan *span, 1)
	go func() { done <- s.sum(1, 150_000, false, 2) }()
	for dump := make([]byte, 1<<20); len(done) == 0; time.Sleep(100 * time.Microsecond) {
		busy := 0
		for stack := range strings.SplitSeq(string(dump[:runtime.Stack(dump, true)]), "\n\n") {
			calls, _, _ := strings.Cut(stack, "created by")
			if strings.Contains(calls, "(*summation).sum(") || strings.Contains(calls, "/ntt.") {
				busy++
			}
		}
		if busy > 2 {
			t.Fatalf("%d goroutines are at work", busy)
		}
	}
}
