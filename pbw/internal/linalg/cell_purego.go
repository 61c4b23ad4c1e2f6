//go:build !amd64 || purego

package linalg

const bestVectorUnit = noVectors

func (m *modulus) subMul(cells []cell, marks marks, row Row[uint32], factors *cell) {
	m.subMulGo(cells, marks, row, factors)
}

func (m *modulus) scale(z, x *cell, c uint32) bool { return m.scaleGo(z, x, c) }
