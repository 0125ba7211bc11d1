package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// arguments is a command line that has been checked.
type arguments struct {
	command       command
	operands      []string
	output        string // a file, or "" or "-" for standard output
	hex, quo, rem bool
}

var errHelp = errors.New("help was asked for")

// parseArguments does not use package flag, which would take -5 for a flag and
// stop at the first operand.
func parseArguments(args []string) (a arguments, err error) {
	switches := map[string]*bool{"hex": &a.hex, "quo": &a.quo, "rem": &a.rem}
	var words, flags []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			words = append(words, args[i+1:]...)
			break
		}
		if !isFlag(arg) {
			words = append(words, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		switch {
		case name == "h" || name == "help":
			return a, errHelp
		case name == "o":
			if !hasValue && i+1 < len(args) && !isFlag(args[i+1]) {
				i++
				value = args[i]
			}
			if value == "" || a.output != "" {
				return a, errors.New("-o needs one file name")
			}
			a.output = value
		case switches[name] == nil:
			return a, fmt.Errorf("unknown flag %s", quoted(arg))
		case hasValue:
			return a, fmt.Errorf("-%s takes no value", name)
		default:
			*switches[name] = true
		}
		flags = append(flags, name)
	}
	return a, a.setCommand(words, flags)
}

func isFlag(arg string) bool {
	name := strings.TrimLeft(arg, "-")
	return name != arg && name != "" && unicode.IsLetter(rune(name[0]))
}

// setCommand checks the operands and flags against the command that words name.
func (a *arguments) setCommand(words, flags []string) error {
	if len(words) == 0 {
		return errors.New("no command")
	}
	name := words[0]
	if name == "help" {
		return errHelp
	}
	c, ok := commands[name]
	if !ok {
		return fmt.Errorf("unknown command %s", quoted(name))
	}
	a.command, a.operands = c, words[1:]
	for _, flag := range flags {
		if !slices.Contains(c.flags, flag) {
			return fmt.Errorf("%s has no flag -%s", name, flag)
		}
	}
	switch {
	case len(a.operands) != len(c.operands):
		return fmt.Errorf("wrong number of operands: got %d for 'ntt %s'",
			len(a.operands), strings.Join(append([]string{name}, c.operands...), " "))
	case slices.Equal(a.operands, []string{"-", "-"}):
		return errors.New("only one operand can come from standard input")
	case a.quo && a.rem:
		return errors.New("-quo and -rem exclude each other; with neither, div prints both")
	}
	return nil
}

// quoted names an argument, which may be a number of any length, in a message.
func quoted(arg string) string {
	const most = 40
	if runes := []rune(arg); len(runes) > most {
		arg = string(runes[:most]) + "..."
	}
	return fmt.Sprintf("%q", arg)
}
