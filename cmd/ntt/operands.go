package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"strings"

	"github.com/ntt/ntt/internal/number"
)

// readOperands returns the operands' values. One that is given twice is read
// once, so that its product with itself is a square.
func (in *invocation) readOperands() ([]*big.Int, error) {
	var values []*big.Int
	seen := map[string]*big.Int{}
	for _, arg := range in.operands {
		if seen[arg] == nil {
			x, err := in.readOperand(arg)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", operandName(arg), withoutPath(err))
			}
			seen[arg] = x
		}
		values = append(values, seen[arg])
	}
	return values, nil
}

func (in *invocation) readOperand(arg string) (*big.Int, error) {
	if arg == "-" {
		in.progress.report("", 0) // the user may be typing, or another ntt reporting
		return number.Read(in.stdin)
	}
	if path, ok := strings.CutPrefix(arg, "@"); ok {
		in.progress.report("reading "+quoted(path), 0)
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return number.Read(f)
	}
	x, err := number.Read(strings.NewReader(arg))
	if err != nil {
		if _, statErr := os.Stat(arg); statErr == nil {
			err = fmt.Errorf("%w (to read that file, write @%s)", err, arg)
		}
	}
	return x, err
}

func operandName(arg string) string {
	if arg == "-" {
		return "standard input"
	}
	if path, ok := strings.CutPrefix(arg, "@"); ok {
		return fmt.Sprintf("file %q", path)
	}
	return "operand " + quoted(arg)
}

// withoutPath strips a file's name from an error, for a message that has its own.
func withoutPath(err error) error {
	if e := (*fs.PathError)(nil); errors.As(err, &e) {
		return e.Err
	}
	return err
}
