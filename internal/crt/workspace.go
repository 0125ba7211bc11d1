package crt

import "github.com/ntt/ntt/internal/words"

const (
	// Unit divides the count of coefficients in every call, and is a multiple of every Step,
	// and of every quarter of a Grain of butterflies.
	Unit = 32

	// digitMargin is the room for zeros at each end of a row of digits.
	digitMargin = 8
	digitWords  = MaxPrimes * digitPitch
	_           = uint(digitPitch - MaxSegment - 2*digitMargin)
	// sumWords is the room for each of the two integers that Recombine writes.
	sumWords = 2*(MaxSegment+digitMargin) + 8

	// WorkspaceWords is the size of a Workspace.
	WorkspaceWords = digitWords + 2*sumWords
)

// A Workspace is the scratch for one segment of coefficients.
type Workspace struct {
	digits    []uint64 // a row for each prime
	even, odd []uint64 // for Recombine, and at other times free for any short use
}

// TakeWorkspace cuts one off the front of an arena.
func TakeWorkspace(arena *[]uint64) Workspace {
	return Workspace{words.Take(arena, digitWords), words.Take(arena, sumWords), words.Take(arena, sumWords)}
}
