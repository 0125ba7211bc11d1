package ntt

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ntt/ntt/internal/leak"
)

// The kernels that plans and moduli run are all in these files. The audit reads
// text, so it covers every architecture on any machine.
func TestKernelsAreConstantTime(t *testing.T) {
	for _, prefix := range []string{"ntt_", "elementwise_"} {
		names, _ := filepath.Glob(prefix + "*.s")
		if len(names) == 0 {
			t.Errorf("no file matches %s*.s", prefix)
		}
		for _, name := range names {
			source, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			arch := strings.TrimSuffix(strings.TrimPrefix(name, prefix), ".s")
			if err := leak.Audit(arch, string(source)); err != nil {
				t.Errorf("%s:\n%v", name, err)
			}
		}
	}
}
