//go:build !purego

package linalg

import "golang.org/x/sys/cpu"

// The kernels that this processor runs, the best last.
var (
	narrowKernels = available(goKernels[uint32](), vectorKernels(subMulNarrowAVX2, scaleNarrowAVX2), vectorKernels(subMulNarrowAVX512, scaleNarrowAVX512))
	wideKernels   = available(goKernels[uint64](), vectorKernels(subMulWideAVX2, scaleWideAVX2), vectorKernels(subMulWideAVX512, scaleWideAVX512))
)

func available[K any](twin, avx2, avx512 K) []K {
	kernels := []K{twin}
	if cpu.X86.HasAVX2 {
		kernels = append(kernels, avx2)
	}
	if cpu.X86.HasAVX512F {
		kernels = append(kernels, avx512)
	}
	return kernels
}

func vectorKernels[L lane](
	subMul func(m *modulus, cells *L, marks *byte, cols, coefs *uint32, n int, factors *L),
	scale func(m *modulus, z, x *L, c uint64) laneSet,
) cellKernels[L] {
	return cellKernels[L]{
		subMul: func(m *modulus, cells []L, marks marks, row Row[uint32], factors []L) {
			if row.Len() > 0 {
				subMul(m, &cells[0], &marks[0], &row.Cols[0], &row.Coefs[0], row.Len(), &factors[0])
			}
		},
		// The kernels divide by Montgomery's radix twice, which needs an odd p.
		scale: func(m *modulus, z, x []L, c uint32) laneSet {
			if m.p == 2 {
				return scaleModuloTwo(z, x, c)
			}
			return scale(m, &z[0], &x[0], uint64(m.field.Mul(c, m.radix)))
		},
	}
}

func scaleModuloTwo[L lane](z, x []L, c uint32) (nonzero laneSet) {
	z = z[:len(x)]
	for l, value := range x {
		z[l] = value & L(c&1)
		nonzero |= laneSet(z[l]) << l
	}
	return nonzero
}

func subMulNarrowAVX2(m *modulus, cells *uint32, marks *byte, cols, coefs *uint32, n int, factors *uint32)
func subMulNarrowAVX512(m *modulus, cells *uint32, marks *byte, cols, coefs *uint32, n int, factors *uint32)
func subMulWideAVX2(m *modulus, cells *uint64, marks *byte, cols, coefs *uint32, n int, factors *uint64)
func subMulWideAVX512(m *modulus, cells *uint64, marks *byte, cols, coefs *uint32, n int, factors *uint64)

func scaleNarrowAVX2(m *modulus, z, x *uint32, c uint64) laneSet
func scaleNarrowAVX512(m *modulus, z, x *uint32, c uint64) laneSet
func scaleWideAVX2(m *modulus, z, x *uint64, c uint64) laneSet
func scaleWideAVX512(m *modulus, z, x *uint64, c uint64) laneSet
