//go:build go1.25

package main

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestGOMAXPROCSFollowsTheContainer(t *testing.T) {
	info, ok := debug.ReadBuildInfo()
	if !ok || len(info.Settings) == 0 {
		t.Skip("this build records no settings")
	}
	for _, s := range info.Settings {
		if s.Key == "DefaultGODEBUG" && strings.Contains(s.Value, "maxprocs=0") {
			t.Errorf("built with %s", s.Value)
		}
	}
}
