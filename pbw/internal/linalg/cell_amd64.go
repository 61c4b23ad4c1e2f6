//go:build !purego

package linalg

import "golang.org/x/sys/cpu"

var bestVectorUnit = func() vectorUnit {
	switch {
	case cpu.X86.HasAVX512F:
		return avx512
	case cpu.X86.HasAVX2:
		return avx2
	}
	return noVectors
}()

// subMul is subMulGo. The kernels trust that the row's columns lie within the cells.
func (m *modulus) subMul(cells []cell, marks marks, row Row[uint32], factors *cell) {
	switch {
	case row.Len() == 0:
	case m.vectors == avx512:
		subMulAVX512(&cells[0], &marks[0], &row.Cols[0], &row.Coefs[0], row.Len(), factors, m.square)
	case m.vectors == avx2:
		subMulAVX2(&cells[0], &marks[0], &row.Cols[0], &row.Coefs[0], row.Len(), factors, m.square)
	default:
		m.subMulGo(cells, marks, row, factors)
	}
}

// scale is scaleGo. The kernels divide by 2^32 twice in Montgomery's way, which
// needs an odd p, so c is multiplied by 2^64 first.
func (m *modulus) scale(z, x *cell, c uint32) bool {
	switch {
	case m.p == 2 || m.vectors == noVectors:
		return m.scaleGo(z, x, c)
	case m.vectors == avx512:
		return scaleAVX512(z, x, uint64(m.field.Mul(c, m.radix)), m.p, m.negInverse)
	}
	return scaleAVX2(z, x, uint64(m.field.Mul(c, m.radix)), m.p, m.negInverse)
}

//go:noescape
func subMulAVX512(cells *cell, marks *byte, cols, coefs *uint32, n int, factors *cell, square uint64)

//go:noescape
func subMulAVX2(cells *cell, marks *byte, cols, coefs *uint32, n int, factors *cell, square uint64)

//go:noescape
func scaleAVX512(z, x *cell, c, p, negInverse uint64) bool

//go:noescape
func scaleAVX2(z, x *cell, c, p, negInverse uint64) bool
