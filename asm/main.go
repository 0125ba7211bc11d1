// Command asm writes the library's assembly kernels and their Go declarations
// into the parent directory. Run it through `go generate` there.
package main

import (
	"log"
	"maps"
	"os"
	"path/filepath"

	"github.com/ntt/ntt/asm/limbs"
)

// generators each return some files, keyed by name.
var generators = []func() (map[string][]byte, error){
	layout,
	amd64Transforms,
	arm64Transforms,
	limbs.Generate,
}

func main() {
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join("..", name), text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func generate() (map[string][]byte, error) {
	all := map[string][]byte{}
	for _, generator := range generators {
		files, err := generator()
		if err != nil {
			return nil, err
		}
		maps.Copy(all, files)
	}
	return all, nil
}
