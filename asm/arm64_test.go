package main

import (
	"encoding/binary"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/arm64/arm64asm"
)

// arm64Lines returns the lines of all the NEON assembly.
func arm64Lines(t *testing.T) []string {
	files, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for name, text := range files {
		if strings.HasSuffix(name, "_arm64.s") {
			lines = append(lines, strings.Split(string(text), "\n")...)
		}
	}
	return lines
}

func TestWordsDisassembleToTheirComments(t *testing.T) {
	words := 0
	for _, line := range arm64Lines(t) {
		_, operand, isWord := strings.Cut(line, "WORD $")
		if !isWord {
			continue
		}
		words++
		number, comment, _ := strings.Cut(operand, " // ")
		word, err := strconv.ParseUint(number, 0, 32)
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		instruction, err := arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, uint32(word)))
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		if got := arm64asm.GNUSyntax(instruction); got != comment {
			t.Fatalf("%s is really %s", line, got)
		}
	}
	if words == 0 {
		t.Fatal("found no WORD to check")
	}
}

// Nothing fails under Linux if a kernel uses R18, so only its text can tell.
func TestReservedRegistersAreLeftAlone(t *testing.T) {
	reserved := regexp.MustCompile(`\b(R18(_PLATFORM)?|R2[789]|R30|g|LR)\b`)
	for _, line := range arm64Lines(t) {
		if reserved.MatchString(line) {
			t.Fatalf("%s uses a reserved register", line)
		}
	}
}
