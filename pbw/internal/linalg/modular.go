package linalg

import (
	"pbwkit/pbw/internal/arith"
)

// modularKernels serve GF(p) for p below 2^31.
type modularKernels struct {
	plainKernels[uint32]
	field arith.PrimeField
}

func (k modularKernels) narrow() bool { return k.field.Prime() < 1<<16 }

func (k modularKernels) lanes() int {
	if k.narrow() {
		return cellBytes / 4
	}
	return cellBytes / 8
}

func (k modularKernels) newSweeper() sweeper[uint32] {
	if k.narrow() {
		return newModularSweeper(k, narrowKernels)
	}
	return newModularSweeper(k, wideKernels)
}

type modularCombiner struct {
	field   arith.PrimeField
	excess  uint64   // the largest multiple of p below 2^63
	sums    []uint64 // by column; 0 only where untouched
	touched []uint32
}

func (k modularKernels) newCombiner() Combiner[uint32] {
	p := k.field.Prime()
	return &modularCombiner{field: k.field, excess: (1<<63 - 1) / p * p}
}

// Combine keeps each sum in (0, 2^63): a product is positive and below 2^62,
// and excess is taken off as soon as a sum reaches 2^63.
func (m *modularCombiner) Combine(rows []*Row[uint32], c []uint32, width int) Row[uint32] {
	m.sums, m.touched = grown(m.sums, width), grown(m.touched, width+1)
	sums, touched, count := m.sums, m.touched, 0
	for k, row := range rows {
		factor, coefs := uint64(c[k]), row.Coefs[:len(row.Cols)]
		for i, col := range row.Cols {
			sum := sums[col]
			touched[count] = col
			count += int((sum - 1) >> 63)
			sum += factor * uint64(coefs[i])
			sums[col] = sum - m.excess&uint64(int64(sum)>>63)
		}
	}
	storage := make([]uint32, 2*count)
	cols, coefs, kept := storage[:count], storage[count:], 0
	for _, col := range touched[:count] {
		x := m.field.Reduce(sums[col])
		sums[col], cols[kept], coefs[kept] = 0, col, x
		if x != 0 {
			kept++
		}
	}
	return Row[uint32]{cols[:kept:kept], coefs[:kept:kept]}
}
