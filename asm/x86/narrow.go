package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

type narrow struct {
	vector.Narrowed
	m *machine
	// oddLanes has, for some values, a cheaper one than a shuffle's that holds their
	// odd lanes in its even ones.
	oddLanes map[v]v
}

// Narrow returns an AVX2 or AVX-512 unit with words of 16 or 32 bits. With AVX-512,
// those of 16 bits also need BW.
func Narrow(wide vector.Unit, bits int) vector.NarrowUnit {
	m := wide.(interface{ self() *machine }).self()
	return narrow{vector.Narrowed{Unit: wide, Size: bits / 8, Group: 1}, m, map[v]v{}}
}

func (m *machine) self() *machine { return m }

func (u narrow) Grouped(n int) vector.NarrowUnit {
	u.Group = n
	return u
}

// evenLanes is a mask that kernels on 32-bit words set as they begin.
var evenLanes = reg.K1

func (u narrow) Begin(name string, signature ir.Signature) {
	if u.m.Begin(name, signature); u.Size == 4 && !u.isAVX2() {
		u.m.Immediate(0, 0x5555)
		u.m.ctx.KMOVW(reg.EAX, evenLanes)
	}
}

func (u narrow) isAVX2() bool { return u.m.width == reg.S256 }

// sized records the instruction for the unit's words.
func (u narrow) sized(name string, latency int, for16, for32 instruction, x, y v) v {
	if u.Size == 4 {
		for16 = for32
	}
	return u.m.compute(name, latency, for16, x, y)
}

func (u narrow) Add(x, y v) v { return u.sized("add", simple, u.m.ctx.VPADDW, u.m.ctx.VPADDD, x, y) }
func (u narrow) Sub(x, y v) v { return u.sized("sub", simple, u.m.ctx.VPSUBW, u.m.ctx.VPSUBD, x, y) }

func (u narrow) NonNegative(x, y v) v {
	return u.sized("min", simple, u.m.ctx.VPMINUW, u.m.ctx.VPMINUD, x, y)
}

func (u narrow) MulLow(x, y v) v {
	return u.sized("mullow", multiply, u.m.ctx.VPMULLW, u.m.ctx.VPMULLD, x, y)
}

func (u narrow) SubMul(z, x, y v) v { return u.Sub(z, u.MulLow(x, y)) }

// MulHigh multiplies 32-bit lanes in full, the even ones and then the odd ones.
func (u narrow) MulHigh(x, y v) v {
	m := u.m
	if u.Size == 2 {
		return m.compute("mulhigh", multiply, m.ctx.VPMULHUW, x, y)
	}
	even, odd := m.MulAdd32(nil, x, y), m.MulAdd32(nil, u.odd(x), u.odd(y))
	if u.isAVX2() {
		return m.compute("blend", simple, immediate(four(m.ctx.VPBLENDD), 0b10101010), m.swapHalves(even), odd)
	}
	emit := func(dst ir.Register, in []ir.Register) { m.ctx.VMOVSHDUP(m.vector(in[1]), evenLanes, m.vector(dst)) }
	return m.function.Do(ir.Op{Name: "highs", Latency: simple, Overwrites: []int{0}, Emit: emit}, odd, even)
}

func (u narrow) odd(x v) v {
	if odd, ok := u.oddLanes[x]; ok {
		return odd
	}
	return u.m.swapHalves(x)
}

// paired notes that each even lane of x equals the next.
func (u narrow) paired(x v) v {
	u.oddLanes[x] = x
	return x
}

func (u narrow) Replicated(a ir.Address) v { return u.paired(u.Narrowed.Replicated(a)) }

func (u narrow) Broadcast(a ir.Address) v {
	return u.paired(u.m.read("word", ir.Constant, u.repeat(u.Size), memory(u.Scaled(a))))
}

// repeat returns the instruction that fills a vector with so many bytes of memory.
func (u narrow) repeat(bytes int) instruction {
	ctx := u.m.ctx
	switch {
	case bytes == int(u.m.width.Size()):
		return ctx.VMOVUPD
	case bytes == 16 && u.isAVX2():
		return two(ctx.VBROADCASTF128)
	}
	return map[int]instruction{
		2: ctx.VPBROADCASTW, 4: ctx.VBROADCASTSS, 8: ctx.VBROADCASTSD, 16: ctx.VBROADCASTF64X2, 32: ctx.VBROADCASTF64X4,
	}[bytes]
}

// indices returns a literal vector whose elements, of so many bytes, are index(0),
// index(1) and so on.
func (u narrow) indices(bytes int, index func(i int) int) operand.Mem {
	words := make([]uint64, u.m.Lanes())
	for i := range 8 * len(words) / bytes {
		words[i*bytes/8] |= uint64(index(i)) << (i * bytes % 8 * 8)
	}
	return u.m.literal(words...)
}

// permute picks each lane from those of x and then y, with AVX-512.
func (u narrow) permute(x, y v, source func(lane int) int) v {
	m, size := u.m, u.Size
	ontoTable, ontoIndex := m.ctx.VPERMT2W, m.ctx.VPERMI2W
	if size*u.Group >= 4 { // some CPUs move 32 bits faster than 16
		ontoTable, ontoIndex, size = m.ctx.VPERMT2D, m.ctx.VPERMI2D, 4
	}
	emit := func(dst ir.Register, in []ir.Register) {
		x, index, y := m.vector(in[0]), m.vector(in[1]), m.vector(in[2])
		if dst == in[0] {
			ontoTable(y, index, x)
		} else {
			ontoIndex(y, x, index)
		}
	}
	lanes := size / u.Size
	index := m.constant(u.indices(size, func(i int) int { return source(i*lanes) / lanes }))
	return m.function.Do(ir.Op{Name: "permute", Latency: shuffle, Overwrites: []int{0, 1}, Emit: emit}, x, index, y)
}

// A Split is a perfect shuffle of groups, which leaves block i in the groups
// congruent to i. With AVX2 the first gives each half of the vectors a block, and the
// others work within those halves.

func (u narrow) Split(x, y v, step int) (v, v) {
	if u.isAVX2() && step == 0 {
		return u.Unit.Split(x, y, 0)
	}
	return u.zip(x, y)
}

func (u narrow) Join(x, y v, step int) (v, v) {
	if u.isAVX2() && step == 0 {
		return u.Unit.Join(x, y, 0)
	}
	return u.unzip(x, y)
}

func (u narrow) Interleave(even, odd v) (v, v) {
	x, y := u.zip(even, odd)
	if u.isAVX2() && u.Group < u.Lanes() {
		return u.Join(x, y, 0)
	}
	return x, y
}

func (u narrow) Deinterleave(x, y v) (v, v) {
	if u.isAVX2() && u.Group < u.Lanes() {
		x, y = u.Split(x, y, 0)
	}
	return u.unzip(x, y)
}

// zip alternates the groups of x and y.
func (u narrow) zip(x, y v) (v, v) {
	m, n, g := u.m, u.Lanes(), u.Group
	switch bytes := g * u.Size; {
	case g == n || u.isAVX2() && bytes == 16:
		return x, y
	case !u.isAVX2():
		source := func(i int) int { return i/g%2*n + i/g/2*g + i%g }
		return u.permute(x, y, source), u.permute(x, y, func(i int) int { return source(n + i) })
	case bytes == 8:
		return m.unpack(x, y)
	case bytes == 4:
		return m.compute("lows32", simple, m.ctx.VPUNPCKLDQ, x, y), m.compute("highs32", simple, m.ctx.VPUNPCKHDQ, x, y)
	}
	return m.compute("lows16", simple, m.ctx.VPUNPCKLWD, x, y), m.compute("highs16", simple, m.ctx.VPUNPCKHWD, x, y)
}

// unzip undoes zip.
func (u narrow) unzip(x, y v) (v, v) {
	m, g := u.m, u.Group
	switch bytes := g * u.Size; {
	case g == u.Lanes() || u.isAVX2() && bytes >= 8:
		return u.zip(x, y)
	case !u.isAVX2():
		source := func(i int) int { return i/g*2*g + i%g }
		return u.permute(x, y, source), u.permute(x, y, func(i int) int { return source(i) + g })
	case bytes == 4:
		return m.compute("evens32", simple, immediate(m.ctx.VSHUFPS, 0b10_00_10_00), x, y),
			m.compute("odds32", simple, immediate(m.ctx.VSHUFPS, 0b11_01_11_01), x, y)
	}
	evensFirst := m.constant(u.indices(1, func(i int) int { return i%8/2*4 + i%16/8*2 + i%2 }))
	sorted := func(x v) v { return m.compute("bytes", simple, m.ctx.VPSHUFB, x, evensFirst) }
	return m.unpack(sorted(x), sorted(y))
}

func (u narrow) LaneTwiddles(a ir.Address, step int) v {
	m, from, count := u.m, memory(u.Scaled(a)), 2<<step
	name, load := fmt.Sprint("twiddles", step), u.repeat(count*u.Size)
	if count == u.Lanes() {
		x := m.read(name, ir.Constant, load, from)
		u.oddLanes[x] = m.read("odd", ir.Constant, m.ctx.VMOVSHDUP, from)
		return x
	}
	if u.Group == 1 && !u.isAVX2() {
		return m.read(name, ir.Constant, load, from)
	}
	if !u.isAVX2() {
		index := m.constant(u.indices(u.Size, func(lane int) int { return lane / u.Group % count }))
		return u.paired(u.sized("spread", shuffle, m.ctx.VPERMW, m.ctx.VPERMD, index, m.read(name, ir.Constant, load, from)))
	}
	twiddle := func(lane int) int { return lane/u.Group%(count/2) + 2*lane/u.Lanes()*count/2 }
	index := u.indices(1, func(i int) int { return twiddle(i/u.Size)*u.Size + i%u.Size })
	x := m.read(name, ir.Constant, func(ops ...operand.Op) {
		load(ops...)
		m.ctx.VPSHUFB(index, ops[1], ops[1])
	}, from)
	if twiddle(0) == twiddle(1) {
		return u.paired(x)
	}
	return x
}
