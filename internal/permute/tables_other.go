//go:build purego || !(amd64 || arm64)

package permute

var vectorKernels []*Kernels
