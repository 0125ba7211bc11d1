package leak

import (
	"fmt"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A child is a traced fork of this process. It has the same addresses but only
// the calling thread, so nothing in it preempts or collects garbage. Its methods
// must be called from the thread that started it.
type child struct {
	pid  int
	regs unix.PtraceRegs
}

// start returns a stopped child that will run f and exit.
func start(f func()) (*child, error) {
	pid, _, errno := syscall.RawSyscall(unix.SYS_FORK, 0, 0, 0)
	if errno != 0 {
		return nil, fmt.Errorf("fork: %w", errno)
	}
	if pid == 0 {
		if _, _, errno = syscall.RawSyscall(unix.SYS_PTRACE, unix.PTRACE_TRACEME, 0, 0); errno == 0 {
			self, _, _ := syscall.RawSyscall(unix.SYS_GETPID, 0, 0, 0)
			syscall.RawSyscall(unix.SYS_KILL, self, uintptr(unix.SIGSTOP), 0)
			f()
		}
		syscall.RawSyscall(unix.SYS_EXIT_GROUP, uintptr(errno), 0, 0)
	}
	c := &child{pid: int(pid)}
	status, err := c.wait()
	if err != nil {
		return nil, err
	}
	if !status.Stopped() {
		return nil, fmt.Errorf("%w: %v", ErrNoPtrace, syscall.Errno(status.ExitStatus()))
	}
	if err := unix.PtraceSetOptions(c.pid, unix.PTRACE_O_EXITKILL); err != nil {
		c.kill()
		return nil, err
	}
	return c, nil
}

// wait is over too soon to be worth telling the scheduler.
func (c *child) wait() (status unix.WaitStatus, err error) {
	for {
		_, _, errno := syscall.RawSyscall6(unix.SYS_WAIT4, uintptr(c.pid), uintptr(unsafe.Pointer(&status)), 0, 0, 0, 0)
		if errno == 0 {
			return status, nil
		}
		if errno != unix.EINTR {
			return 0, errno
		}
	}
}

func (c *child) kill() {
	unix.Kill(c.pid, unix.SIGKILL)
	c.wait()
}

// step runs one instruction and updates c.regs. It drops any signal that comes
// first, such as that of a resized terminal.
func (c *child) step() error {
	for {
		if err := unix.PtraceSingleStep(c.pid); err != nil {
			return err
		}
		status, err := c.wait()
		if err != nil {
			return err
		}
		switch signal := status.StopSignal(); {
		case signal == unix.SIGTRAP:
			return unix.PtraceGetRegs(c.pid, &c.regs)
		case !status.Stopped(), signal == unix.SIGSEGV, signal == unix.SIGBUS, signal == unix.SIGILL, signal == unix.SIGFPE:
			return fmt.Errorf("the child crashed with status %#x at %s", status, place(c.regs.Rip))
		}
	}
}

// next returns the instruction that the child is about to run.
func (c *child) next() (instruction, error) {
	var code [15]byte
	_, err := unix.PtracePeekText(c.pid, uintptr(c.regs.Rip), code[:])
	return decode(code[:]), err
}

func (c *child) value(r register) uint64 {
	if r == noRegister {
		return 0
	}
	g := &c.regs
	return [...]uint64{
		g.Rax, g.Rcx, g.Rdx, g.Rbx, g.Rsp, g.Rbp, g.Rsi, g.Rdi,
		g.R8, g.R9, g.R10, g.R11, g.R12, g.R13, g.R14, g.R15,
	}[r]
}

// takeSubnormal reports whether floating-point arithmetic has met a subnormal
// number or underflowed, and clears those sticky flags.
func (c *child) takeSubnormal() (bool, error) {
	const denormal, underflow = 1 << 1, 1 << 4
	var state struct { // the layout of FXSAVE
		_     [24]byte
		mxcsr uint32
		_     [484]byte
	}
	transfer := func(request uintptr) error {
		if _, _, errno := syscall.Syscall6(unix.SYS_PTRACE, request, uintptr(c.pid), 0, uintptr(unsafe.Pointer(&state)), 0, 0); errno != 0 {
			return errno
		}
		return nil
	}
	if err := transfer(unix.PTRACE_GETFPREGS); err != nil || state.mxcsr&(denormal|underflow) == 0 {
		return false, err
	}
	state.mxcsr &^= denormal | underflow
	return true, transfer(unix.PTRACE_SETFPREGS)
}
