//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func vectorSets() []Set {
	switch x := &cpu.X86; {
	case !x.HasAVX || !x.HasAVX2 || !x.HasFMA:
		return nil
	case !x.HasAVX512 || !x.HasAVX512F || !x.HasAVX512DQ:
		return []Set{AVX2}
	case !x.HasAVX512IFMA || !x.HasAVX512VBMI || !x.HasAVX512BW:
		return []Set{AVX2, AVX512}
	}
	return []Set{AVX2, AVX512, AVX512IFMA}
}

// HasADX reports whether the CPU has MULX, ADCX and ADOX, which no set implies.
func HasADX() bool { return cpu.X86.HasBMI2 && cpu.X86.HasADX }
