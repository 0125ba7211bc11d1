package race

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// A track is a clock that only its contestants advance.
type track struct {
	time  time.Time
	turns []string
}

func (tr *track) now() time.Time { return tr.time }

// contestant returns one whose k-th turn costs cost(k) for each job, and whose
// result after k turns is result(k).
func (tr *track) contestant(name string, cost func(k int) time.Duration, result func(k int) []uint64) Contestant {
	k := 0
	return Contestant{
		Name: name,
		Repeat: func(n int) {
			tr.time = tr.time.Add(time.Duration(n) * cost(k))
			tr.turns = append(tr.turns, name)
			k++
		},
		Result: func() []uint64 { return result(k) },
	}
}

func always[T any](v T) func(int) T { return func(int) T { return v } }

func TestMediansIgnoreOutliersAndTurnsAlternate(t *testing.T) {
	var tr track
	stalling := func(k int) time.Duration {
		if k%16 == 0 {
			return 20 * time.Millisecond
		}
		return time.Millisecond
	}
	got, err := run([]Contestant{
		tr.contestant("a", stalling, always([]uint64{1})),
		tr.contestant("b", always(4*time.Millisecond), always([]uint64{1})),
	}, time.Second, tr.now)
	if want := []Score{{0.001, 1}, {0.004, 4}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("scores are %v, %v; want %v", got, err, want)
	}
	if turns := strings.Join(tr.turns, ""); !strings.HasSuffix(turns, strings.Repeat("ab", 10)) {
		t.Errorf("turns do not alternate: %s", turns)
	}
}

func TestWrongResultFailsTheRace(t *testing.T) {
	right := []uint64{1, 2, 3}
	wrongIf := func(when func(k int) bool) func(int) []uint64 {
		return func(k int) []uint64 {
			if when(k) {
				return []uint64{1, 2, 4}
			}
			return right
		}
	}
	for name, result := range map[string]func(int) []uint64{
		"last word":  always([]uint64{1, 2, 4}),
		"too short":  always(right[:2]),
		"too long":   always([]uint64{1, 2, 3, 0}),
		"only early": wrongIf(func(k int) bool { return k < 10 }),
		"only late":  wrongIf(func(k int) bool { return k >= 10 }),
	} {
		var tr track
		cost := always(time.Millisecond)
		_, err := run([]Contestant{
			tr.contestant("first", cost, always(right)),
			tr.contestant("second", cost, always(right)),
			tr.contestant("faulty", cost, result),
		}, time.Second, tr.now)
		if err == nil || !strings.Contains(err.Error(), "faulty") {
			t.Errorf("%s: error is %v, want one that names the faulty contestant", name, err)
		}
	}
}
