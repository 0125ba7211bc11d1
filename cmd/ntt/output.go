package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/ntt/ntt/internal/atomicfile"
)

// A destination takes one result.
type destination func(result) error

var writeFile = atomicfile.Write // tests send signals from within it

// openOutput fails now if the result could not be saved later.
func (in *invocation) openOutput() (destination, error) {
	if in.output == "" || in.output == "-" {
		return func(r result) error { return r.writeTo(in.stdout) }, nil
	}
	stream, err := atomicfile.OpenStream(in.output)
	if err != nil {
		return nil, in.outputError(err)
	}
	if stream != nil {
		return func(r result) error { return in.outputError(errors.Join(r.writeTo(stream), stream.Close())) }, nil
	}
	for _, w := range []io.Writer{in.stdout, in.stderr} {
		if leadsTo(w, in.output) { // replacing the file would cut w off from it
			return func(r result) error { return in.outputError(r.writeTo(w)) }, nil
		}
	}
	hold := holdSignals()
	err = atomicfile.Check(in.output)
	if hold.release() {
		return nil, hold.caught
	}
	return in.saveFile, in.outputError(err)
}

func (in *invocation) saveFile(r result) error {
	hold := holdSignals()
	err := writeFile(in.output, r, hold.interrupted)
	switch {
	case !hold.release():
		return in.outputError(err)
	case err == nil:
		return fmt.Errorf("%w after %q was written", hold.caught, in.output)
	case errors.Is(err, hold.caught):
		return in.outputError(err)
	}
	return errors.Join(in.outputError(err), hold.caught)
}

// leadsTo reports whether w is open on the file at path.
func leadsTo(w io.Writer, path string) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	open, err1 := f.Stat()
	named, err2 := os.Stat(path)
	return err1 == nil && err2 == nil && os.SameFile(open, named)
}

func (r result) writeTo(w io.Writer) error {
	for _, piece := range r {
		if _, err := io.WriteString(w, piece); err != nil {
			return err
		}
	}
	return nil
}

func (in *invocation) outputError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %q: %w", in.output, withoutPath(err))
}
