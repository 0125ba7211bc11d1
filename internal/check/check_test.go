package check

import "testing"

// message returns what f panics with, or "".
func message(f func()) (text string) {
	defer func() { text, _ = recover().(string) }()
	f()
	return ""
}

func TestMessages(t *testing.T) {
	const call = "ntt: Plan.Forward"
	for _, c := range []struct {
		do   func()
		want string
	}{
		{func() { below(call, "x", []uint64{0, 16}, 17, 1) }, ""},
		{func() { below(call, "x", []uint64{0, 17, 18}, 17, 1) }, call + ": x[1] = 17 is not below q, for q = 17"},
		{func() { below(call, "x", []uint32{67, 68}, 17, 4) }, call + ": x[1] = 68 is not below 4q, for q = 17"},
		{func() { below(call, "x", []uint16{65535}, 40961, 2) }, ""},
		{func() { below(call, "x", []uint64{1<<64 - 1}, 1<<63+1, 2) }, ""},
		{func() { rowBelow(call, "x", 3, []uint64{33}, 17, 2) }, ""},
		{func() { rowBelow(call, "x", 3, []uint64{34}, 17, 2) }, call + ": x[3][0] = 34 is not below 2q, for q = 17"},
	} {
		if got := message(c.do); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestOnlyTheTagChecks(t *testing.T) {
	for _, f := range []func(){
		func() { Below("call", "x", []uint64{17}, 17, 1) },
		func() { RowBelow("call", "x", 0, []uint64{17}, 17, 1) },
	} {
		if got := message(f); (got != "") != Enabled {
			t.Errorf("Enabled is %v, and the panic is %q", Enabled, got)
		}
	}
}
