// Package bitrev puts slices into bit-reversed order, in place.
//
// Split an index into its top, middle and bottom bits, with as many at the top as
// at the bottom. The elements that share the middle bits make a square tile, whose
// rows are contiguous. Reversal exchanges that tile with the one of the reversed
// middle bits, transposes both, and reverses the numbers of their rows and columns.
package bitrev

import "math/bits"

// side is that of the tiles of long slices. A row of one is at least a cache line.
const side = 32

// Permute swaps each element of a with the one whose index has the same bits in
// reverse. len(a) must be zero or a power of two. No branch or address depends on
// an element.
func Permute[T uint16 | uint32 | uint64](a []T) {
	switch {
	case len(a) >= 4*side*side:
		permuteBuffered(a)
	case len(a) >= 16:
		permuteDirectly(a)
	default:
		for i := range a {
			if j := reverse(i, len(a)); i < j {
				a[i], a[j] = a[j], a[i]
			}
		}
	}
}

// reverse reverses an index below n, a power of two.
func reverse(i, n int) int { return int(bits.Reverse(uint(i)) >> bits.LeadingZeros(uint(n-1))) }

// permuteDirectly swaps tiles of four rows, for a slice that fits the nearest cache.
func permuteDirectly[T any](a []T) {
	pitch := len(a) / 4
	for tile := range pitch / 4 {
		mirror := reverse(tile, pitch/4)
		if mirror < tile {
			continue
		}
		x, y := a[4*tile:], a[4*mirror:]
		x0, x1, x2, x3 := (*[4]T)(x), (*[4]T)(x[2*pitch:]), (*[4]T)(x[pitch:]), (*[4]T)(x[3*pitch:])
		y0, y1, y2, y3 := (*[4]T)(y), (*[4]T)(y[2*pitch:]), (*[4]T)(y[pitch:]), (*[4]T)(y[3*pitch:])
		x0[1], y1[0] = y1[0], x0[1]
		x0[2], y2[0] = y2[0], x0[2]
		x0[3], y3[0] = y3[0], x0[3]
		x1[2], y2[1] = y2[1], x1[2]
		x1[3], y3[1] = y3[1], x1[3]
		x2[3], y3[2] = y3[2], x2[3]
		if mirror == tile {
			continue
		}
		x0[0], y0[0] = y0[0], x0[0]
		x1[0], y0[1] = y0[1], x1[0]
		x1[1], y1[1] = y1[1], x1[1]
		x2[0], y0[2] = y0[2], x2[0]
		x2[1], y1[2] = y1[2], x2[1]
		x2[2], y2[2] = y2[2], x2[2]
		x3[0], y0[3] = y0[3], x3[0]
		x3[1], y1[3] = y1[3], x3[1]
		x3[2], y2[3] = y2[3], x3[2]
		x3[3], y3[3] = y3[3], x3[3]
	}
}

// A buffer holds a tile with its rows in reversed order. In the slice they lie a
// large power of two apart, and would evict one another from the cache.
type buffer[T any] [side][side]T

var reversedRow = func() (rows [side]uint8) {
	for i := range rows {
		rows[i] = uint8(reverse(i, side))
	}
	return rows
}()

func permuteBuffered[T any](a []T) {
	var x, y buffer[T]
	pitch := len(a) / side
	for tile := range pitch / side {
		mirror := reverse(tile, pitch/side)
		if mirror < tile {
			continue
		}
		x.fill(a[side*tile:], pitch)
		if mirror != tile {
			y.fill(a[side*mirror:], pitch)
			y.drain(a[side*tile:], pitch)
		}
		x.drain(a[side*mirror:], pitch)
	}
}

func (b *buffer[T]) fill(tile []T, pitch int) {
	for i, row := range &reversedRow {
		b[row%side] = [side]T(tile[i*pitch:])
	}
}

// drain writes the buffer's columns, in reversed order, as the rows of a tile.
func (b *buffer[T]) drain(tile []T, pitch int) {
	for i, column := range &reversedRow {
		row, c := (*[side]T)(tile[i*pitch:]), column%side
		for j := 0; j <= side-8; j += 8 {
			to, from := (*[8]T)(row[j:]), (*[8][side]T)(b[j:])
			to[0], to[1], to[2], to[3] = from[0][c], from[1][c], from[2][c], from[3][c]
			to[4], to[5], to[6], to[7] = from[4][c], from[5][c], from[6][c], from[7][c]
		}
	}
}
