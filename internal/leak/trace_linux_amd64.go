package leak

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// ErrNoPtrace tells that this system does not let a process trace its child.
var ErrNoPtrace = errors.New("ptrace is not available")

// NeedPtrace skips the test where Compare cannot work, or fails it there if the
// environment variable NTT_TEST_PTRACE is set.
func NeedPtrace(t testing.TB) {
	t.Helper()
	err := Compare(1, func(int) {}, func() {})
	if errors.Is(err, ErrNoPtrace) && os.Getenv("NTT_TEST_PTRACE") == "" {
		t.Skipf("CONSTANT TIME IS NOT CHECKED: %v", err)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// Compare single-steps f after each of load(0) to load(secrets-1), which must
// put the secrets in the same memory. It returns an error that names the source
// line if the runs differ in a branch, an address, or the flags of a comparison
// that a branch tests, or if one divides, takes a square root, gathers, scatters
// or meets a subnormal number.
//
// f must not block or allocate once it has run. No other test may run meanwhile.
func Compare(secrets int, load func(secret int), f func()) error {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // pools stay as they are
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))  // and there is one pool of each kind
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer pinThread()()

	t, err := tracer{}, errDisturbed
	for attempt := 0; attempt < 100 && errors.Is(err, errDisturbed); attempt++ {
		err = t.compare(secrets, load, f)
	}
	return err
}

// errDisturbed tells that the runtime moved the stack between two runs, or that
// a child was asked to yield, which a process of one thread cannot do.
var errDisturbed = errors.New("the runtime disturbed the trace")

func (t tracer) compare(secrets int, load func(secret int), f func()) error {
	growStack(0)
	var previous []event
	for secret := range secrets {
		load(secret)
		events, err := t.trace(f)
		if err == nil && secret > 0 {
			err = firstDifference(previous, events)
		}
		if err != nil {
			return fmt.Errorf("secret %d: %w", secret, err)
		}
		previous = events
	}
	return nil
}

// An event is what one executed instruction could give away.
type event struct {
	pc        uint64
	addresses [3]uint64 // the registers that form them
	flags     uint64    // of a comparison, as a conditional jump finds them
}

// A tracer remembers the instructions that it has decoded, by address.
type tracer map[uint64]instruction

func (t tracer) trace(f func()) ([]event, error) {
	f()               // fills pools
	runtime.Gosched() // starts a new time slice
	c, err := start(f)
	if err != nil {
		return nil, err
	}
	defer c.kill()
	return t.follow(c)
}

// follow steps a child up to its exit.
func (t tracer) follow(c *child) ([]event, error) {
	if _, err := c.takeSubnormal(); err != nil {
		return nil, err
	}
	var events []event
	var previous instruction
	for {
		in, err := t.advance(c)
		switch {
		case err != nil:
			return nil, err
		case in.fault != "":
			return nil, fmt.Errorf("%s at %s", in.fault, place(c.regs.Rip))
		case in.callsKernel && c.regs.Rax != unix.SYS_EXIT_GROUP:
			return nil, fmt.Errorf("a system call at %s", place(c.regs.Rip))
		case in.callsKernel:
			met, err := c.takeSubnormal()
			if met {
				err = errors.New("arithmetic on a subnormal number")
			}
			return events, err
		}
		e := event{pc: c.regs.Rip, addresses: [3]uint64{c.regs.Rsp, c.value(in.base), c.value(in.index)}}
		if in.streams {
			e.addresses[1], e.addresses[2] = c.regs.Rsi, c.regs.Rdi
		}
		// Parity follows the low byte of the difference, so it exposes a test
		// of a secret even if the jump goes the same way for all that are tried.
		if in.branches && previous.compares {
			const carry, parity, zero, sign = 1 << 0, 1 << 2, 1 << 6, 1 << 7
			e.flags = c.regs.Eflags & (carry | parity | zero | sign)
		}
		events, previous = append(events, e), in
	}
}

// advance steps the child, and returns the instruction that it then stands at.
func (t tracer) advance(c *child) (instruction, error) {
	if err := c.step(); err != nil {
		return instruction{}, err
	}
	pc := c.regs.Rip
	if in, ok := t[pc]; ok {
		return in, nil
	}
	if strings.HasPrefix(runtime.FuncForPC(uintptr(pc)).Name(), "runtime.morestack") {
		return instruction{}, errDisturbed
	}
	in, err := c.next()
	t[pc] = in
	return in, err
}

// firstDifference takes two traces that start and end at the same instructions.
func firstDifference(a, b []event) error {
	if a[0] != b[0] { // before f has begun
		return errDisturbed
	}
	for i := range min(len(a), len(b)) {
		switch {
		case a[i].pc != b[i].pc:
			return fmt.Errorf("a branch depends on it at %s", place(a[i-1].pc))
		case a[i].flags != b[i].flags:
			return fmt.Errorf("a branch tests it at %s", place(a[i].pc))
		case a[i].addresses != b[i].addresses:
			return fmt.Errorf("an address depends on it at %s", place(a[i].pc))
		}
	}
	return nil
}

func place(pc uint64) string {
	f := runtime.FuncForPC(uintptr(pc))
	if f == nil {
		return fmt.Sprintf("%#x", pc)
	}
	file, line := f.FileLine(uintptr(pc))
	return fmt.Sprintf("%s:%d in %s", file, line, f.Name())
}

// growStack makes room, so that the stack has one address for all the secrets.
//
//go:noinline
func growStack(i int) byte {
	var room [64 << 10]byte
	room[i] = 1
	return room[len(room)-1-i]
}

// pinThread keeps this thread and its children on one processor, where they take
// turns several times faster. If it cannot, tracing is only slower.
func pinThread() (undo func()) {
	var allowed, one unix.CPUSet
	var current uint32
	unix.RawSyscall(unix.SYS_GETCPU, uintptr(unsafe.Pointer(&current)), 0, 0)
	one.Set(int(current))
	if unix.SchedGetaffinity(0, &allowed) != nil || unix.SchedSetaffinity(0, &one) != nil {
		return func() {}
	}
	return func() { unix.SchedSetaffinity(0, &allowed) }
}
