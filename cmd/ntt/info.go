package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"
	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/human"
	"github.com/ntt/ntt/internal/modular"
)

func info(in *invocation) error {
	var b strings.Builder
	row := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&b, "%-12s %s\n", name, value)
		}
	}
	row("CPU", cpuName())
	row("features", features())
	row("caches", caches())
	row("threads", fmt.Sprintf("%d of %d logical CPUs", runtime.GOMAXPROCS(0), runtime.NumCPU()))
	row("Go", fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH))
	row("back end", ntt.Backend())
	row("NTT_BACKEND", backendNote(os.Getenv("NTT_BACKEND"), ntt.Backend()))
	heading := "primes"
	for _, p := range ntt.Primes() {
		twos := modular.TwoAdicity(p)
		row(heading, fmt.Sprintf("%d = %d * 2^%d + 1", p, p>>twos, twos))
		heading = ""
	}
	_, err := io.WriteString(in.stdout, b.String())
	return err
}

func cpuName() string { return cmp.Or(cpuid.CPU.BrandName, runtime.GOARCH) }

// features lists the CPU's extensions that some kernel can use.
func features() string {
	var names []string
	for _, f := range []cpuid.FeatureID{
		cpuid.BMI2, cpuid.ADX, cpuid.AVX2, cpuid.FMA3, cpuid.AVX512F, cpuid.AVX512DQ,
		cpuid.AVX512BW, cpuid.AVX512VBMI, cpuid.AVX512IFMA, cpuid.ASIMD,
	} {
		if cpuid.CPU.Has(f) {
			names = append(names, f.String())
		}
	}
	return strings.Join(names, " ")
}

func caches() string {
	var levels []string
	c := cpuid.CPU.Cache
	for i, size := range []int{c.L1D, c.L2, c.L3} {
		if size > 0 {
			levels = append(levels, fmt.Sprintf("L%d %s KiB", i+1, human.Count(size>>10)))
		}
	}
	return strings.Join(levels, ", ")
}

// backendNote says what became of a request in NTT_BACKEND, if there was one.
func backendNote(requested, selected string) string {
	switch requested {
	case "":
		return ""
	case selected:
		return fmt.Sprintf("%q was selected", requested)
	case "avx2", "avx512", "avx512ifma", "neon":
		return fmt.Sprintf("%q is ignored: the CPU lacks it, GODEBUG turns it off, or this build leaves it out", requested)
	}
	return fmt.Sprintf("%q is ignored: the names are generic, avx2, avx512, avx512ifma and neon", requested)
}
