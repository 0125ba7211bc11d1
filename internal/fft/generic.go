package fft

import (
	"math"
	"unsafe"
)

// These are the pure-Go kernels, and the twins of all others. With one lane, a cell
// is four complex128.
//
// Go code cannot set the rounding mode, so a rounding counts as 2 units. A complex
// product that is not fused rounds by (1 + √2) times that, and one that the compiler
// does fuse by less.
const (
	roundingError = 2
	productError  = (1 + math.Sqrt2) * roundingError
	twistError    = productError + twiddleError
	radix2Error   = twistError + roundingError
	radix4Error   = twistError + 2*roundingError
	// An input meets two roundings with the weight 1/2, two and the constant's own with
	// √3/2, and a last one. The sum of r magnitudes is at most √r times their norm.
	dft3Error = (2+sqrt3)*roundingError + 0.5
	sqrt3     = 1.7320508075688772935274463415
)

var generic = &Kernels{
	lanes: 1, radix: 4, tailRadix: 4,
	passes: [...]pass{
		2: {forward2, inverse2, radix2Error, radix2Error},
		3: {forward3, inverse3, twistError + dft3Error*sqrt3, twistError + dft3Error},
		4: {forward4, inverse4, radix4Error, radix4Error},
		5: plainPass(5), 6: plainPass(6), 7: plainPass(7), 8: plainPass(8),
	},
	tail:     pass{forwardTail, inverseTail, radix4Error, radix4Error},
	multiply: multiply, multiplyError: 3*radix2Error + twistError + productError + roundingError,
	multiplyAdd: multiplyAdd, columns: columns, squares: squares, halve: halve,
	fromCoefficients: fromCoefficients, toCoefficients: toCoefficients,
}

func init() {
	for radix := 2; radix < len(generic.first); radix++ {
		p := &generic.passes[radix]
		generic.first[radix] = firstPass{p.fromLimbs(radix, false), p.fromLimbs(radix, true), p.forwardError, p.forwardError}
	}
}

func points(a []uint64) []complex128 {
	return unsafe.Slice((*complex128)(unsafe.Pointer(unsafe.SliceData(a))), len(a)/2)
}

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }

// over returns x/w, for w of modulus 1.
func over(x, w complex128) complex128 {
	return complex(real(x)*real(w)+imag(x)*imag(w), imag(x)*real(w)-real(x)*imag(w))
}

func forward2(a []uint64, stride, count, nodes int, w []uint64) {
	for node, t := range points(w)[:nodes] {
		x, y := points(a[2*node*stride:][:count]), points(a[(2*node+1)*stride:][:count])
		for i := range x {
			twisted := y[i] * t
			x[i], y[i] = x[i]+twisted, x[i]-twisted
		}
	}
}

func inverse2(a []uint64, stride, count, nodes int, w []uint64) {
	for node, t := range points(w)[:nodes] {
		x, y := points(a[2*node*stride:][:count]), points(a[(2*node+1)*stride:][:count])
		for i := range x {
			x[i], y[i] = x[i]+y[i], over(x[i]-y[i], t)
		}
	}
}

// dft3 returns the sums of x[s]*ζ^(js), with ζ = -1/2 + i√3/2.
func dft3(x0, x1, x2 complex128) (_, _, _ complex128) {
	x1, x2 = x1+x2, x1-x2
	even, odd := x0-complex(real(x1)/2, imag(x1)/2), complex(imag(x2)*(-sqrt3/2), real(x2)*(sqrt3/2))
	return x0 + x1, even + odd, even - odd
}

func rows3(a []uint64, stride, count int) (r0, r1, r2 []complex128) {
	all, n := points(a), count/2
	return all[:n], all[stride/2:][:n], all[stride:][:n]
}

func forward3(a []uint64, stride, count, nodes int, w []uint64) {
	for node := range nodes {
		t := (*[2]complex128)(points(w)[2*node:])
		r0, r1, r2 := rows3(a[3*node*stride:], stride, count)
		for i := range r0 {
			r0[i], r1[i], r2[i] = dft3(r0[i], r1[i]*t[0], r2[i]*t[1])
		}
	}
}

func inverse3(a []uint64, stride, count, nodes int, w []uint64) {
	for node := range nodes {
		t := (*[2]complex128)(points(w)[2*node:])
		r0, r1, r2 := rows3(a[3*node*stride:], stride, count)
		for i := range r0 {
			x0, x2, x1 := dft3(r0[i], r1[i], r2[i])
			r0[i], r1[i], r2[i] = x0, over(x1, t[0]), over(x2, t[1])
		}
	}
}

// dft4 returns the sums of x[s]*i^(js).
func dft4(x0, x1, x2, x3 complex128) (_, _, _, _ complex128) {
	x0, x1, x2, x3 = x0+x2, x1+x3, x0-x2, timesI(x1-x3)
	return x0 + x1, x2 + x3, x0 - x1, x2 - x3
}

func rows4(a []uint64, stride, count int) (r0, r1, r2, r3 []complex128) {
	all, n := points(a), count/2
	return all[:n], all[stride/2:][:n], all[stride:][:n], all[3*stride/2:][:n]
}

func forward4(a []uint64, stride, count, nodes int, w []uint64) {
	for node := range nodes {
		t := (*[3]complex128)(points(w)[3*node:])
		r0, r1, r2, r3 := rows4(a[4*node*stride:], stride, count)
		for i := range r0 {
			r0[i], r1[i], r2[i], r3[i] = dft4(r0[i], r1[i]*t[0], r2[i]*t[1], r3[i]*t[2])
		}
	}
}

func inverse4(a []uint64, stride, count, nodes int, w []uint64) {
	for node := range nodes {
		t := (*[3]complex128)(points(w)[3*node:])
		r0, r1, r2, r3 := rows4(a[4*node*stride:], stride, count)
		for i := range r0 {
			x0, x3, x2, x1 := dft4(r0[i], r1[i], r2[i], r3[i])
			r0[i], r1[i], r2[i], r3[i] = x0, over(x1, t[0]), over(x2, t[1]), over(x3, t[2])
		}
	}
}

func forwardTail(a []uint64, _, _, nodes int, w []uint64) {
	for node := range nodes {
		x, t := (*[4 * planes]complex128)(points(a)[4*planes*node:]), (*[3]complex128)(points(w)[3*node:])
		for k := range planes {
			x[k], x[8+k], x[4+k], x[12+k] = dft4(x[k], x[4+k]*t[0], x[8+k]*t[1], x[12+k]*t[2])
		}
	}
}

func inverseTail(a []uint64, _, _, nodes int, w []uint64) {
	for node := range nodes {
		x, t := (*[4 * planes]complex128)(points(a)[4*planes*node:]), (*[3]complex128)(points(w)[3*node:])
		for k := range planes {
			x0, x3, x2, x1 := dft4(x[k], x[8+k], x[4+k], x[12+k])
			x[k], x[4+k], x[8+k], x[12+k] = x0, over(x1, t[0]), over(x2, t[1]), over(x3, t[2])
		}
	}
}

// plainPass goes by the definition, for any radix. Each term of a result is twisted
// twice and then meets up to radix-1 roundings.
func plainPass(radix int) pass {
	kernel := func(inverse bool) passKernel {
		return func(a []uint64, stride, count, nodes int, w []uint64) {
			var roots, x [8]complex128
			for j := range radix {
				roots[j] = rootOfUnity(j, radix)
			}
			for node := range nodes {
				t, rows := points(w)[(radix-1)*node:], points(a[radix*node*stride:])
				for i := range count / 2 {
					for s := range radix {
						if x[s] = rows[s*stride/2+i]; s > 0 && !inverse {
							x[s] *= t[s-1]
						}
					}
					for j := range radix {
						sum, power := x[0], 0
						for _, term := range x[1:radix] {
							if power += j; power >= radix {
								power -= radix
							}
							sum += term * roots[power]
						}
						if j > 0 && inverse {
							rows[(radix-j)*stride/2+i] = over(sum, t[radix-j-1])
						} else {
							rows[j*stride/2+i] = sum
						}
					}
				}
			}
		}
	}
	sum := twistError + float64(radix-1)*roundingError
	return pass{kernel(false), kernel(true), twistError + sum*math.Sqrt(float64(radix)), twistError + sum}
}

func multiply(a, b, w []uint64) {
	as, bs, ws := points(a), points(b), points(w)
	for cell := range len(as) / planes {
		x, y, t := (*[planes]complex128)(as[planes*cell:]), (*[planes]complex128)(bs[planes*cell:]), ws[cell/2]
		if cell%2 == 1 {
			t = timesI(t)
		}
		x2, x3, y2, y3 := x[2]*t, x[3]*t, y[2]*t, y[3]*t
		x0, x1, y0, y1 := x[0]+x2, x[1]+x3, y[0]+y2, y[1]+y3
		p0, p1 := x0*y0+x1*(y1*t), x0*y1+x1*y0
		x0, x1, y0, y1 = x[0]-x2, x[1]-x3, y[0]-y2, y[1]-y3
		m0, m1 := x0*y0-x1*(y1*t), x0*y1+x1*y0
		x[0], x[1], x[2], x[3] = p0+m0, p1+m1, over(p0-m0, t), over(p1-m1, t)
	}
}

func multiplyAdd(z, a, b, c, w []uint64, factor *float64) {
	const pairWords = 4 * planes
	for at := 0; at < len(a); at += pairWords {
		product := [pairWords]uint64(a[at:])
		multiply(product[:], b[at:], w[at/(2*planes):])
		to, addend := (*[pairWords]uint64)(z[at:]), (*[pairWords]uint64)(c[at:])
		for i, x := range &product {
			to[i] = math.Float64bits(math.Float64frombits(x) + *factor*math.Float64frombits(addend[i]))
		}
	}
}
