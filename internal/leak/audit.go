package leak

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Audit checks Go assembly for an architecture against a list of allowed
// instructions, under which nothing but public arguments ever enters a general
// register or the flags. Every branch and address then depends on those alone.
// The error has a line for each instruction that the list lacks.
func Audit(arch, source string) error {
	allowed, ok := allowLists[arch]
	if !ok {
		return fmt.Errorf("no list of allowed instructions for %s", arch)
	}
	var faults []error
	instructions := 0
	for i, line := range strings.Split(source, "\n") {
		text := statement(line)
		if inert.MatchString(text) {
			continue
		}
		instructions++
		if !allowed.MatchString(text) {
			faults = append(faults, fmt.Errorf("line %d: %s is not allowed", i+1, text))
		}
	}
	if instructions == 0 {
		return errors.New("no instructions")
	}
	return errors.Join(faults...)
}

// inert matches the lines that are no instruction, and define no macro.
var inert = regexp.MustCompile(`^(|\w+:|#include "textflag.h"|(TEXT|DATA|GLOBL|PCALIGN) [^;]*)$`)

var word = regexp.MustCompile(`^WORD \$0x[0-9a-f]{8}$`)

// statement drops a line's comment and spare spaces. For a WORD, it returns the
// mnemonic in the comment, which the generator's tests check by disassembly.
func statement(line string) string {
	tidy := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	code, comment, _ := strings.Cut(line, "//")
	if word.MatchString(tidy(code)) {
		return "WORD " + tidy(comment)
	}
	return tidy(code)
}
