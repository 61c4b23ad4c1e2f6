package linalg

import "pbwkit/pbw/internal/arith"

// A cell holds one column of several rows side by side, in 128 bytes: two
// AVX-512 registers, or four of AVX2. Each lane stays in [0, p²), so that
// reduction modulo p waits until the column is read. That takes lanes of 64
// bits, or of 32 bits when p < 2^16, and then twice as many rows fit.
const cellBytes = 128

type lane interface{ uint32 | uint64 }

// A laneSet has a bit for each lane.
type laneSet uint32

// cellKernels are the two loops that all the time goes into.
type cellKernels[L lane] struct {
	// subMul subtracts factors[l]*row from lane l of the cells, and marks the row's
	// columns. It trusts that they lie within the cells.
	subMul func(m *modulus, cells []L, marks marks, row Row[uint32], factors []L)
	// scale sets each lane of z to c times that of x, modulo p, and returns those
	// that are nonzero. z may be x.
	scale func(m *modulus, z, x []L, c uint32) laneSet
}

// modulus is a prime with the constants that the vector kernels read, at these offsets.
type modulus struct {
	p, square uint64
	inverse   uint64 // 1/p modulo 2^32, for odd p
	radix     uint32 // the square of Montgomery's radix, modulo p
	field     arith.PrimeField
}

func newModulus(field arith.PrimeField, laneBits int) *modulus {
	p := field.Prime()
	radix := field.Reduce(1 << (laneBits / 2))
	return &modulus{p, p * p, wordInverse(p), field.Mul(radix, radix), field}
}

func goKernels[L lane]() cellKernels[L] { return cellKernels[L]{subMulGo[L], scaleGo[L]} }

// In subMulGo, factors and coefficients are below p, so a product is below p²,
// which fits a lane. A difference that would be negative gets p² back.
func subMulGo[L lane](m *modulus, cells []L, marks marks, row Row[uint32], factors []L) {
	for i, col := range row.Cols {
		marks[col] = 1
		values, x := cells[int(col)*len(factors):][:len(factors)], uint64(row.Coefs[i])
		for l, factor := range factors {
			difference := uint64(values[l]) - uint64(factor)*x
			values[l] = L(difference + m.square&uint64(int64(difference)>>63))
		}
	}
}

func scaleGo[L lane](m *modulus, z, x []L, c uint32) laneSet {
	var nonzero laneSet
	for l, value := range x {
		z[l] = L(m.field.Mul(c, m.field.Reduce(uint64(value))))
		nonzero |= laneSet(min(z[l], 1)) << l
	}
	return nonzero
}
