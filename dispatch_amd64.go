//go:build !purego

package ntt

import "golang.org/x/sys/cpu"

// vectorBackends lists the back ends whose every extension is present.
func vectorBackends() []*backend {
	x := &cpu.X86
	var list []*backend
	if !x.HasAVX || !x.HasAVX2 || !x.HasFMA {
		return list
	}
	list = append(list, &backend{name: "avx2", limbs: avx2Limbs()})
	if !x.HasAVX512 || !x.HasAVX512F || !x.HasAVX512DQ {
		return list
	}
	list = append(list, &backend{name: "avx512", limbs: avx512Limbs()})
	if !x.HasAVX512IFMA || !x.HasAVX512VBMI || !x.HasAVX512BW {
		return list
	}
	return append(list, &backend{name: "avx512ifma", limbs: ifmaLimbs()})
}
