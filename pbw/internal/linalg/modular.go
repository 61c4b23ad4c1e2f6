package linalg

import (
	"context"
	"slices"

	"pbwkit/pbw/internal/arith"
	"pbwkit/pbw/internal/work"
)

// modularKernels serve GF(p) for p below 2^31.
type modularKernels struct {
	plainKernels[uint32]
	field arith.PrimeField
}

func (modularKernels) lanes() int { return laneCount }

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

// modularSweeper reduces laneCount rows at once. They lie side by side in the
// accumulator, so one entry of a pivot updates one contiguous cell.
type modularSweeper struct {
	modulus
	cells    []cell
	marks    marks
	inverses [4096]struct{ of, is uint32 } // of the leading coefficients met lately
	kept     []uint32                      // the columns that a sweep left nonzero
	scratch  []uint32
}

func (k modularKernels) newSweeper() sweeper[uint32] {
	return &modularSweeper{modulus: newModulus(k.field)}
}

// sweep leaves the reduced rows in the cells that kept lists, with every lane below p.
func (s *modularSweeper) sweep(ctx context.Context, rows, pivots []Row[uint32], mode Mode) {
	if len(s.cells) < len(pivots) {
		s.cells = make([]cell, len(pivots)+len(pivots)/2)
	}
	s.marks = s.marks.sized(len(pivots))
	for lane, row := range rows {
		for i, col := range row.Cols {
			s.cells[col][lane], s.marks[col] = uint64(row.Coefs[i]), 1
		}
	}
	s.kept = s.kept[:0]
	var factors cell
	for col, steps := s.marks.next(0), 0; col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		values, pivot := &s.cells[col], &pivots[col]
		if pivot.Len() > 0 && s.scale(&factors, values, s.inverse(pivot.Coefs[0])) {
			s.subMul(s.cells, s.marks, pivot.Tail(), &factors)
			if steps++; steps%4096 == 0 {
				work.Check(ctx)
			}
		}
		if pivot.Len() > 0 && mode != WithQuotients {
			*values = cell{}
		} else if s.scale(values, values, 1) {
			s.kept = append(s.kept, uint32(col))
		}
	}
}

func (s *modularSweeper) inverse(lead uint32) uint32 {
	if lead == 1 {
		return 1
	}
	known := &s.inverses[lead*2654435761>>20]
	if known.of != lead {
		known.of = lead
		known.is, _ = s.field.Inv(lead)
	}
	return known.is
}

func (s *modularSweeper) reduce(ctx context.Context, rows, pivots []Row[uint32], mode Mode) {
	s.sweep(ctx, rows, pivots, mode)
	for lane := range rows {
		if rows[lane] = s.lane(lane); mode == Normalized {
			s.makeMonic(rows[lane])
		}
	}
	s.release()
}

// lane copies one row out of the kept cells.
func (s *modularSweeper) lane(lane int) Row[uint32] {
	s.scratch = grown(s.scratch, 2*len(s.kept))
	cols, coefs, count := s.scratch[:len(s.kept)], s.scratch[len(s.kept):], 0
	for _, col := range s.kept {
		x := s.field.Reduce(s.cells[col][lane])
		cols[count], coefs[count] = col, x
		count += int(-x >> 31)
	}
	storage := slices.Concat(cols[:count], coefs[:count])
	return Row[uint32]{storage[:count:count], storage[count:]}
}

func (s *modularSweeper) release() {
	for _, col := range s.kept {
		s.cells[col], s.marks[col] = cell{}, 0
	}
}

func (s *modularSweeper) makeMonic(row Row[uint32]) {
	if row.Len() == 0 || row.Coefs[0] == 1 {
		return
	}
	inverse, _ := s.field.Inv(row.Coefs[0])
	for i, x := range row.Coefs {
		row.Coefs[i] = s.field.Mul(inverse, x)
	}
}

func (s *modularSweeper) extend(ctx context.Context, rows, pivots []Row[uint32]) {
	s.sweep(ctx, rows, pivots, Normalized)
	var factors cell
	for lane := range rows {
		row := s.lane(lane)
		s.makeMonic(row)
		if rows[lane] = row; row.Len() > 0 {
			pivots[row.Cols[0]] = row
			s.scale(&factors, &s.cells[row.Cols[0]], 1)
			s.subMul(s.cells, s.marks, row, &factors)
		}
	}
	s.release()
}
