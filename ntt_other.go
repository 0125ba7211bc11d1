//go:build purego || !(amd64 || arm64)

package ntt

import "github.com/ntt/ntt/internal/transform"

var (
	vectorPlans    []*transform.PlanKernels
	vectorProducts []*transform.ProductKernels
)
