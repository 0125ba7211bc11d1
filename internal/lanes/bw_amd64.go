//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

func init() { hasBW = cpu.X86.HasAVX512BW }
