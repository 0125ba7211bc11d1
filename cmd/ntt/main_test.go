package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ntt/ntt"
)

// execute runs a command line whose arguments hold no spaces.
func execute(line, stdin string) (stdout, stderr string, status int) {
	var out, errs strings.Builder
	status = run(strings.Fields(line), strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

// inDirectory moves the test to a new directory that holds these files.
func inDirectory(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestResults(t *testing.T) {
	inDirectory(t, map[string]string{"a": "\ufeff1,000\r\n"})
	for line, want := range map[string]string{
		"mul 6 7":               "42\n",
		"mul -6 7":              "-42\n",
		"mul -0x10 -2":          "32\n",
		"mul -- -6 -7":          "42\n",
		"mul -5 0 -hex":         "0x0\n",
		"-hex mul -15 17":       "-0xff\n",
		"mul -15 --hex -17":     "0xff\n",
		"mul @a -":              "12000\n",
		"mul @a @a -o -":        "1000000\n",
		"div 7 2":               "3\nremainder 1\n",
		"div -7 2":              "-3\nremainder -1\n",
		"div -quo 7 -2":         "-3\n",
		"div 255 100 -rem -hex": "0x37\n",
		"gcd -12 18":            "6\n",
		"gcd 0 0":               "0\n",
		"gcd 0 -255 -hex":       "0xff\n",
		"sqrt 99":               "9\n",
		"sqrt 100":              "10\n",
		"pi 0":                  "3\n",
		"pi 4":                  "3.1415\n",
		"pi -hex 1_0":           "3.243f6a8885\n",
		"help":                  help,
		"mul -h":                help,
	} {
		if got, stderr, status := execute(line, "12\n"); got != want || stderr != "" || status != 0 {
			t.Errorf("ntt %s: got %q, %q, status %d; want %q", line, got, stderr, status, want)
		}
	}
}

func TestFailures(t *testing.T) {
	inDirectory(t, map[string]string{"bad": "12\n3.5", "kept": "old"})
	for _, c := range []struct {
		line, message string
		status        int
	}{
		{"", "ntt mul A B", 2},
		{"add 1 2", `unknown command "add"`, 2},
		{"-hex", "no command", 2},
		{"mul 1", "got 1 for 'ntt mul A B'", 2},
		{"mul 1 2 -x", `unknown flag "-x"`, 2},
		{"mul 1 2 -quo", "mul has no flag -quo", 2},
		{"mul 1 2 -hex=no", "takes no value", 2},
		{"mul 1 2 -o", "one file name", 2},
		{"mul 1 2 -o -hex", "one file name", 2},
		{"mul 1 2 -o a -o b", "one file name", 2},
		{"mul - -", "only one operand", 2},
		{"div 1 2 -quo -rem", "exclude", 2},
		{"mul 1 12z", `operand "12z": line 1, column 3`, 1},
		{"mul 1 " + strings.Repeat("7", 99) + "z", `77...": line 1, column 100`, 1},
		{"mul 1 -", "standard input: line 1, column 1: no digits", 1},
		{"mul 1 @bad -o kept", `file "bad": line 2, column 2`, 1},
		{"mul 1 @absent", `file "absent": `, 1},
		{"mul 1 bad", "write @bad", 1},
		{"div 1 0x0 -o kept", `operand "0x0": division by zero`, 1},
		{"sqrt -4", `operand "-4": a negative`, 1},
		{"pi -1", "must be from 0 to", 1},
		{"pi 1,000,000,001", "must be from 0 to", 1},
		{"pi 18446744073709551617", "must be from 0 to", 1},
		{"mul 1 z -o absent/file", `cannot write "absent/file"`, 1}, // before any work
	} {
		stdout, stderr, status := execute(c.line, "")
		if stdout != "" || !strings.Contains(stderr, c.message) || status != c.status {
			t.Errorf("ntt %s: got %q, %q, status %d; want %q, status %d", c.line, stdout, stderr, status, c.message, c.status)
		}
	}
	names, _ := filepath.Glob("*")
	if kept, _ := os.ReadFile("kept"); string(kept) != "old" || len(names) != 2 {
		t.Errorf("failures left the files %q, and %q in the output", names, kept)
	}
}

func TestLargeResultsReadBack(t *testing.T) {
	x, y := toInt(randomLimbs(3000)), toInt(randomLimbs(2000))
	inDirectory(t, map[string]string{"x": x.String(), "y": fmt.Sprintf("-%#x", y)})
	for _, step := range []struct{ line, file, want string }{
		{"mul @x @y -o z", "z", "-" + new(big.Int).Mul(x, y).String()},
		{"div -quo -hex -o=z @z @y", "z", fmt.Sprintf("%#x", x)},
		{"mul @z @z -o z", "z", new(big.Int).Mul(x, x).String()},
		{"sqrt @z -o root", "root", x.String()},
	} {
		stdout, stderr, status := execute(step.line, "")
		if got, _ := os.ReadFile(step.file); string(got) != step.want+"\n" || stdout+stderr != "" || status != 0 {
			t.Fatalf("ntt %s: wrong result; printed %q, %q, status %d", step.line, stdout, stderr, status)
		}
	}
}

func TestOutputThatIsStdoutOrStderrIsAppendedTo(t *testing.T) {
	inDirectory(t, map[string]string{"log": "old\n"})
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	run(strings.Fields("mul 6 7 -o log"), nil, log, io.Discard)
	run(strings.Fields("mul 2 3 -o log"), nil, io.Discard, log)
	if got, _ := os.ReadFile("log"); string(got) != "old\n42\n6\n" {
		t.Errorf("log holds %q", got)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestWriteErrorIsAFailure(t *testing.T) {
	for _, line := range []string{"mul 6 7", "info", "bench"} {
		var stderr strings.Builder
		if status := run(strings.Fields(line), nil, fullDisk{}, &stderr); status != 1 || !strings.Contains(stderr.String(), "disk full") {
			t.Errorf("ntt %s: status %d, message %q", line, status, &stderr)
		}
	}
}

func TestInfo(t *testing.T) {
	absent := "neon"
	if ntt.Backend() == absent {
		absent = "avx2"
	}
	for requested, note := range map[string]string{
		"":            "",
		ntt.Backend(): "was selected",
		absent:        "is ignored: the CPU lacks it",
		"AVX9":        `"AVX9" is ignored: the names are`,
	} {
		t.Setenv("NTT_BACKEND", requested)
		out, _, status := execute("info", "")
		for _, want := range []string{cpuName(), ntt.Backend(), fmt.Sprint(ntt.Primes()[0]), note} {
			if status != 0 || !strings.Contains(out, want) || strings.Contains(out, "NTT_BACKEND") != (note != "") {
				t.Errorf("NTT_BACKEND=%s: status %d, want %q in:\n%s", requested, status, want, out)
			}
		}
	}
}

func TestBench(t *testing.T) {
	quick := benchmark{digits: []int{100, 20_000}, deadline: time.Hour, mul: ntt.Multiplier.Mul}
	var out strings.Builder
	if err := quick.run(&out); err != nil || !strings.Contains(out.String(), "20,000") {
		t.Errorf("got %v and:\n%s", err, &out)
	}

	late := quick
	late.deadline = 0
	out.Reset()
	if err := late.run(&out); err != nil || strings.Contains(out.String(), "20,000") {
		t.Errorf("past the deadline, got %v and:\n%s", err, &out)
	}

	for workers := range 2 {
		faulty := quick
		faulty.mul = func(m ntt.Multiplier, z, x, y []uint64) {
			if m.Mul(z, x, y); m.Workers == workers {
				z[len(z)-1] ^= 1 << 63
			}
		}
		if err := faulty.run(&out); err == nil || !strings.Contains(err.Error(), "wrong product at 100 digits") {
			t.Errorf("wrong with Workers %d: got %v", workers, err)
		}
	}
}

// A screen passes on each write to it.
type screen chan string

func (s screen) Write(p []byte) (int, error) {
	s <- string(p)
	return len(p), nil
}

func TestProgress(t *testing.T) {
	writes, ticks, start := make(screen, 9), make(chan time.Time), time.Now()
	p := showProgress(writes, start, ticks)
	expect := func(want string) {
		t.Helper()
		if got := <-writes; got != want {
			t.Errorf("wrote %q, want %q", got, want)
		}
	}
	p.report("summing", 0.25)
	ticks <- start.Add(900 * time.Millisecond) // too early to show
	ticks <- start.Add(1500 * time.Millisecond)
	expect("\r1s: summing, 25%\r")
	p.report("dividing", 0)
	ticks <- start.Add(2 * time.Second)
	expect("\r2s: dividing    \r")
	p.stop()
	expect("\r            \r")
}
