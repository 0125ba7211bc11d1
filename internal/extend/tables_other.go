//go:build purego || !(amd64 || arm64)

package extend

var vectorKernels []*Kernels
