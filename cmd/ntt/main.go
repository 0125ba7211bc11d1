// Ntt does arithmetic on huge integers.
//
//	ntt mul A B      the product
//	ntt div A B      the quotient and the remainder
//	ntt gcd A B      the greatest common divisor
//	ntt sqrt A       the square root, rounded down
//	ntt pi DIGITS    pi to that many places
//	ntt info         the CPU, the back end and the primes
//	ntt bench        a race against math/big
//
// An operand is a decimal or 0x literal, @FILE, or - for standard input. Run
// "ntt help" for the flags; docs/command.md is the manual.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
)

const help = `ntt does arithmetic on huge integers.

  ntt mul A B      the product
  ntt div A B      the quotient, rounded toward zero, and the remainder
  ntt gcd A B      the greatest common divisor
  ntt sqrt A       the square root, rounded down
  ntt pi DIGITS    pi to that many places
  ntt info         the CPU, the back end and the primes
  ntt bench        a race against math/big, in under 15 seconds

An operand is a decimal or 0x literal, negative too, @FILE, or - for standard
input. Flags go anywhere:

  -o FILE          write the result to FILE; a failure or an interrupt
                   leaves a regular file as it was
  -hex             print the result in hexadecimal
  -quo, -rem       with div, print only the quotient or only the remainder
`

// A command is what follows "ntt".
type command struct {
	operands []string // their names
	flags    []string
	run      func(*invocation) error
}

var commands = map[string]command{
	"mul":   {[]string{"A", "B"}, []string{"o", "hex"}, calculation(mul)},
	"div":   {[]string{"A", "B"}, []string{"o", "hex", "quo", "rem"}, calculation(div)},
	"gcd":   {[]string{"A", "B"}, []string{"o", "hex"}, calculation(gcd)},
	"sqrt":  {[]string{"A"}, []string{"o", "hex"}, calculation(sqrt)},
	"pi":    {[]string{"DIGITS"}, []string{"o", "hex"}, calculation(piDigits)},
	"info":  {run: info},
	"bench": {run: bench},
}

// An invocation is one run of a command.
type invocation struct {
	arguments
	stdin    io.Reader
	stdout   io.Writer
	stderr   io.Writer
	progress *progress
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// run returns the exit status: 1 for a failure, and 2 for a wrong command line.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	parsed, err := parseArguments(args)
	switch {
	case len(args) == 0:
		fmt.Fprint(stderr, help)
		return 2
	case errors.Is(err, errHelp):
		fmt.Fprint(stdout, help)
		return 0
	case err != nil:
		fmt.Fprintf(stderr, "ntt: %v\nRun 'ntt help' for usage.\n", err)
		return 2
	}

	in := &invocation{parsed, stdin, stdout, stderr, startProgress(stderr)}
	err = in.command.run(in)
	in.progress.stop()
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "ntt:", err)
	if caught := (interruption{}); errors.As(err, &caught) {
		caught.raise()
	}
	return 1
}
