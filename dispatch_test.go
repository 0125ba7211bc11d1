package ntt

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/klauspost/cpuid/v2"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

// forEachBackend runs f as a subtest on every back end that the CPU has.
func forEachBackend(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	eachBackend(func() { t.Run(Backend(), f) })
}

// eachBackend is forEachBackend without subtests, for fuzz targets.
func eachBackend(f func()) {
	defer func(b backend) { active = b }(active)
	for _, active = range backends() {
		f()
	}
}

var backends = sync.OnceValue(func() (list []backend) {
	for _, set := range isa.Available() {
		list = append(list, newBackend(set))
	}
	return list
})

func TestPlanKernelsSuitTheSet(t *testing.T) {
	builtIn, ordinary := Primes()[0], testkit.PrimeFrom(1<<60, 0, 1<<11)
	for _, c := range []struct {
		set   isa.Set
		q     uint64
		n     int
		want  *arith.Arithmetic
		lanes int
	}{
		{isa.Generic, 65537, 1024, arith.Scalar61, 1}, {isa.Generic, builtIn, 1024, arith.Scalar62, 1},
		{isa.AVX2, 65537, 1024, arith.Float50, 4}, {isa.AVX2, builtIn, 1024, arith.Montgomery62, 4},
		{isa.AVX512, 65537, 1024, arith.Float50, 8}, {isa.AVX512, ordinary, 1024, arith.Shoup61, 8},
		{isa.AVX512IFMA, 65537, 1024, arith.IFMA49, 8}, {isa.AVX512IFMA, 65537, 64, arith.Float50, 4},
		{isa.NEON, 65537, 1024, arith.Float50, 2}, {isa.NEON, builtIn, 1024, arith.Scalar62, 1}, {isa.NEON, ordinary, 1024, arith.Scalar61, 1},
		{isa.NEONSlowMultiplier, builtIn, 1024, arith.Montgomery62, 2}, {isa.NEONSlowMultiplier, ordinary, 1024, arith.Shoup62, 2},
	} {
		if k := planKernels(c.set, c.q, c.n); slices.Contains(isa.Runnable(), c.set) && (k.Arithmetic != c.want || k.Lanes != c.lanes) {
			t.Errorf("%v: %d points modulo %d run %s on %d lanes, want %s on %d", c.set, c.n, c.q, k.Name, k.Lanes, c.want.Name, c.lanes)
		}
	}
}

func backendNames() []string {
	var names []string
	for _, set := range isa.Available() {
		names = append(names, set.String())
	}
	return names
}

func builtWithPurego() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool {
		return s.Key == "-tags" && slices.Contains(strings.Split(s.Value, ","), "purego")
	})
}

// Other tests run on whatever back ends there are, so this one makes sure that
// none is missing. It asks cpuid, where the library asks x/sys/cpu.
func TestEveryBackendOfTheCPUIsPresent(t *testing.T) {
	if strings.Contains(os.Getenv("GODEBUG"), "cpu.") {
		t.Skip("GODEBUG hides features of the CPU")
	}
	want := []string{"generic"}
	switch {
	case builtWithPurego():
	case runtime.GOARCH == "arm64":
		want = append(want, "neon")
	case runtime.GOARCH == "amd64" && cpuid.CPU.Supports(cpuid.AVX2, cpuid.FMA3):
		want = append(want, "avx2")
		if cpuid.CPU.Supports(cpuid.AVX512F, cpuid.AVX512DQ) {
			want = append(want, "avx512")
			if cpuid.CPU.Supports(cpuid.AVX512IFMA, cpuid.AVX512VBMI, cpuid.AVX512BW) {
				want = append(want, "avx512ifma")
			}
		}
	}
	if got := backendNames(); !slices.Equal(got, want) {
		t.Errorf("the back ends are %v, want %v", got, want)
	}
}

// NTT_TEST_BACKEND lets CI say which back end a run is meant to test.
func TestExpectedBackend(t *testing.T) {
	want := os.Getenv("NTT_TEST_BACKEND")
	if want == "" {
		t.Skip("NTT_TEST_BACKEND is not set")
	}
	if Backend() != want {
		t.Errorf("Backend() is %q, but NTT_TEST_BACKEND is %q", Backend(), want)
	}
}

const reportFlag = "report-backends"

// TestMain lets this binary also serve as a program that starts, names its back
// end and then all that it has, and exits.
func TestMain(m *testing.M) {
	if slices.Equal(os.Args[1:], []string{reportFlag}) {
		fmt.Println(Backend(), strings.Join(backendNames(), " "))
		return
	}
	m.Run()
}

// A startup is what a new process found.
type startup struct {
	chosen    string
	available []string
	stderr    string
}

func startWith(t *testing.T, environment ...string) startup {
	t.Helper()
	if testing.Short() {
		t.Skip("short tests run under emulators, some of which cannot start a process")
	}
	self, err := os.Executable()
	if err != nil {
		t.Skip("cannot start a process:", err)
	}
	var stderr strings.Builder
	command := exec.Command(self, reportFlag)
	command.Env = slices.Concat(os.Environ(), []string{"NTT_BACKEND=", "GODEBUG=", "GORACE=atexit_sleep_ms=0"}, environment)
	command.Stderr = &stderr
	output, err := command.Output()
	if errors.Is(err, syscall.ENOEXEC) {
		t.Skip("cannot start an emulated process:", err)
	}
	names := strings.Fields(string(output))
	if err != nil || len(names) < 2 {
		t.Fatalf("with %v: %v\n%s%s", environment, err, output, &stderr)
	}
	return startup{names[0], names[1:], stderr.String()}
}

func TestEnvironmentSelectsBackend(t *testing.T) {
	available := startWith(t).available
	for _, name := range []string{"generic", "avx2", "avx512", "avx512ifma", "neon", "", "AVX2", " generic", "avx", "nonsense"} {
		want := name
		if !slices.Contains(available, name) {
			want = available[len(available)-1]
		}
		if got := startWith(t, "NTT_BACKEND="+name).chosen; got != want {
			t.Errorf("NTT_BACKEND=%q gives %s, want %s", name, got, want)
		}
	}
}

func TestGODEBUGTurnsBackendsOff(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("only amd64 has optional extensions")
	}
	available := startWith(t).available
	for feature, left := range map[string]int{
		"all": 1, "avx": 1, "avx2": 1, "fma": 1,
		"avx512": 2, "avx512f": 2, "avx512dq": 2,
		"avx512ifma": 3, "avx512vbmi": 3, "avx512bw": 3,
		"adx": 4, "bmi2": 4,
	} {
		want := available[:min(left, len(available))]
		// Asking for a back end must not bring it back.
		got := startWith(t, "GODEBUG=cpu."+feature+"=off", "NTT_BACKEND="+available[len(available)-1])
		if !slices.Equal(got.available, want) || got.chosen != want[len(want)-1] {
			t.Errorf("cpu.%s=off gives %s of %v, want the last of %v", feature, got.chosen, got.available, want)
		}
	}
}

func TestImportBuildsNoTable(t *testing.T) {
	const limit = 8 << 10 // the lists of kernels take less, and the tables of one prime more
	log := startWith(t, "GODEBUG=inittrace=1").stderr
	total := 0
	for _, match := range regexp.MustCompile(`(?m)^init \S+/ntt(\S*) @.* (\d+) bytes`).FindAllStringSubmatch(log, -1) {
		if bytes, _ := strconv.Atoi(match[2]); match[1] != "/internal/leak" && match[1] != "/internal/testkit" {
			total += bytes
		}
	}
	if total == 0 || total > limit {
		t.Errorf("importing allocates %d bytes, want some, and at most %d:\n%s", total, limit, log)
	}
}
