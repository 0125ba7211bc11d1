//go:build purego || !amd64

package lanes

func cpuHasBW() bool { return false }
