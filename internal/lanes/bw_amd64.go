//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

func cpuHasBW() bool { return cpu.X86.HasAVX512BW }
