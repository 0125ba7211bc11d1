//go:build purego || !(amd64 || arm64)

package ntt

import "github.com/ntt/ntt/internal/transform"

var vectorProducts []*transform.ProductKernels

func vectorPlans() []*transform.PlanKernels { return nil }
