package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/ntt/ntt/internal/atomicfile"
)

// toStdout reports whether the result goes to standard output. Under another
// name, such as /dev/stdout, that must still be written and not replaced.
func (in *invocation) toStdout() bool {
	if in.output == "" || in.output == "-" {
		return true
	}
	f, ok := in.stdout.(*os.File)
	if !ok {
		return false
	}
	stdout, err1 := f.Stat()
	named, err2 := os.Stat(in.output)
	return err1 == nil && err2 == nil && os.SameFile(stdout, named)
}

// checkOutput fails now if the result could not be saved later.
func (in *invocation) checkOutput() error {
	if in.toStdout() {
		return nil
	}
	return in.outputError(atomicfile.Check(in.output))
}

func (in *invocation) write(r result) error {
	var pieces []io.Reader
	for _, piece := range r {
		pieces = append(pieces, strings.NewReader(piece))
	}
	text := io.MultiReader(pieces...)
	if in.toStdout() {
		_, err := io.Copy(in.stdout, text)
		return err
	}
	ctx := context.Background()
	if !atomicfile.IsStream(in.output) {
		// An interrupt now must wait for the temporary file to be removed.
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		defer stop()
	}
	return in.outputError(atomicfile.Write(ctx, in.output, text))
}

func (in *invocation) outputError(err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	return fmt.Errorf("cannot write %q: %w", in.output, withoutPath(err))
}
