package linalg

import "pbwkit/pbw/internal/arith"

// laneCount rows fill two AVX-512 registers, or four of AVX2, at each column.
const laneCount = 16

// A cell holds one column of laneCount rows. Each lane stays in [0, p²), so
// that reduction modulo p waits until the column is read.
type cell [laneCount]uint64

// modulus is a prime with the constants that the vector kernels read.
type modulus struct {
	p, square  uint64
	negInverse uint64 // -1/p modulo 2^32, for odd p
	radix      uint32 // 2^64 modulo p
	field      arith.PrimeField
	vectors    vectorUnit
}

// vectorUnit is an instruction set with kernels of its own.
type vectorUnit uint8

const (
	noVectors vectorUnit = iota
	avx2
	avx512
)

func newModulus(field arith.PrimeField) modulus {
	p := field.Prime()
	inverse := uint32(p)
	for range 4 { // Newton's iteration doubles the 3 correct bits each time.
		inverse *= 2 - uint32(p)*inverse
	}
	half := field.Reduce(1 << 32)
	return modulus{p, p * p, uint64(-inverse), field.Mul(half, half), field, bestVectorUnit}
}

// subMulGo subtracts factors[l]*row from lane l of the cells, and marks the
// row's columns. Factors and coefficients are below p, so a difference lies in
// (-p², p²), with p² < 2^62; a negative one gets p² back.
func (m *modulus) subMulGo(cells []cell, marks marks, row Row[uint32], factors *cell) {
	for i, col := range row.Cols {
		marks[col] = 1
		values, x := &cells[col], uint64(row.Coefs[i])
		for lane, factor := range factors {
			difference := values[lane] - factor*x
			values[lane] = difference + m.square&uint64(int64(difference)>>63)
		}
	}
}

// scaleGo sets each lane of z to c times that of x, modulo p, and reports
// whether any is nonzero. z may be x.
func (m *modulus) scaleGo(z, x *cell, c uint32) bool {
	var union uint64
	for lane, value := range x {
		z[lane] = uint64(m.field.Mul(c, m.field.Reduce(value)))
		union |= z[lane]
	}
	return union != 0
}
