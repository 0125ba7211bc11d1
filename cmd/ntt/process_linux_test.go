package main

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

// TestMain acts as the command when NTT_TEST_COMMAND is set. Two numbers there
// are a signal, and the look for an interruption before which to take it; 0 is
// just after the file is written.
func TestMain(m *testing.M) {
	plan, ok := os.LookupEnv("NTT_TEST_COMMAND")
	if !ok {
		os.Exit(m.Run())
	}
	var sig syscall.Signal
	var when int
	if n, _ := fmt.Sscan(plan, &sig, &when); n == 2 {
		runtime.LockOSThread()
		signalAt := func(step int) {
			if step == when {
				syscall.Tgkill(os.Getpid(), syscall.Gettid(), sig)
			}
		}
		write, looks := writeFile, 0
		writeFile = func(path string, text []string, interrupted func() error) error {
			defer signalAt(0)
			return write(path, text, func() error {
				looks++
				signalAt(looks)
				return interrupted()
			})
		}
	}
	main()
}

// shell runs a script, in which $0 is the command, beside a file "log" that holds
// "old\n". It returns what that then holds.
func shell(t *testing.T, script string) (log, printed string, status syscall.WaitStatus) {
	t.Helper()
	if testing.Short() {
		t.Skip("an emulated program cannot start itself")
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	// Signals that this process ignores would be ignored in the script.
	revived := make(chan os.Signal, 1)
	signal.Notify(revived, syscall.SIGINT, syscall.SIGHUP)
	defer signal.Stop(revived)

	inDirectory(t, map[string]string{"log": "old\n"})
	sh := exec.Command("sh", "-c", script, self)
	sh.Env = append(os.Environ(), "NTT_TEST_COMMAND=", "GOTRACEBACK=none")
	out, err := sh.CombinedOutput()
	if sh.ProcessState == nil {
		t.Fatal(err)
	}
	entries, _ := os.ReadDir(".")
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), ".") {
			t.Errorf("%s: left %s", script, e.Name())
		}
	}
	data, _ := os.ReadFile("log")
	return string(data), string(out), sh.ProcessState.Sys().(syscall.WaitStatus)
}

func TestNamesForDescriptors(t *testing.T) {
	for script, want := range map[string]string{
		`"$0" mul 2 3 -o /dev/stderr 2>>log`:                        "old\n6\n",
		`"$0" mul 2 3 -o /dev/stdout >>log`:                         "old\n6\n",
		`"$0" mul 2 3 -o /dev/fd/7 7>>log`:                          "old\n6\n",
		`"$0" mul 2 3 -o /dev/fd/7 7>&1 | cat >>log`:                "old\n6\n",
		`ln -s /proc/self/fd/7 link; "$0" mul 2 3 -o link 7>>log`:   "old\n6\n",
		`exec 7>>log; ("$0" mul 2 3 -o /proc/$$/fd/7 7>&-); exit`:   "old\n6\n",
		`{ echo a; "$0" mul 2 3 -o /dev/fd/7 7>&1; echo b; } >log`:  "a\n6\nb\n",
		`"$0" mul 2 z -o /dev/stdin <log 2>&1 | grep -q "not open"`: "old\n",
	} {
		if log, printed, status := shell(t, script); log != want || printed != "" || status != 0 {
			t.Errorf("%s: log holds %q; printed %q, status %#x", script, log, printed, status)
		}
	}
}

func TestSignals(t *testing.T) {
	// The looks come before the digit, before the line's end and after the sync.
	const afterWriting, afterSync, afterSyncInPlace = 0, 3, 4
	for _, c := range []struct {
		prelude      string
		signal       syscall.Signal
		when         int
		log, message string
	}{
		{"", syscall.SIGINT, 1, "old\n", "cannot write"},
		{"", syscall.SIGINT, afterSync, "old\n", "cannot write"},
		{"", syscall.SIGTERM, afterSync, "old\n", "cannot write"},
		{"", syscall.SIGHUP, afterSync, "old\n", "cannot write"},
		{"", syscall.SIGQUIT, afterSync, "old\n", "cannot write"},
		{"", syscall.SIGABRT, afterSync, "old\n", "cannot write"},
		{"ln log other;", syscall.SIGHUP, afterSyncInPlace, "old\n", "cannot write"},
		{"", syscall.SIGINT, afterWriting, "6\n", "was written"},
		{"trap '' INT;", syscall.SIGINT, 1, "6\n", ""},
		{"trap '' HUP;", syscall.SIGHUP, 1, "6\n", ""},
	} {
		script := fmt.Sprintf(`%s export NTT_TEST_COMMAND='%d %d'; exec "$0" mul 2 3 -o log`, c.prelude, c.signal, c.when)
		log, printed, status := shell(t, script)
		ended := status.Signal() == c.signal
		switch {
		case c.message == "":
			ended = status == 0
		case c.signal == syscall.SIGQUIT || c.signal == syscall.SIGABRT:
			ended = status.ExitStatus() == 2 // as any Go program does
		}
		if log != c.log || !strings.Contains(printed, c.message) || !ended {
			t.Errorf("%s: log holds %q; printed %q, status %#x", script, log, printed, status)
		}
	}
}
