package linalg

import (
	"context"
	"math/rand/v2"
	"slices"

	"pbwkit/pbw/internal/work"
)

// modularSweeper reduces a block of rows at once. They lie side by side in the
// accumulator, so one entry of a pivot updates one contiguous cell.
type modularSweeper[L lane] struct {
	*modulus
	cellKernels[L]
	cells    []L
	factors  []L // one cell
	marks    marks
	kept     []uint32 // the columns that a sweep left nonzero
	scratch  []uint32
	inverses [4096]struct{ of, is uint32 } // of the leading coefficients met lately
}

func newModularSweeper[L lane](k modularKernels, kernels []cellKernels[L]) *modularSweeper[L] {
	return &modularSweeper[L]{modulus: newModulus(k.field, 8*cellBytes/k.lanes()),
		cellKernels: kernels[len(kernels)-1], factors: make([]L, k.lanes())}
}

func (s *modularSweeper[L]) cell(col uint32) []L {
	return s.cells[int(col)*len(s.factors):][:len(s.factors)]
}

func (s *modularSweeper[L]) load(rows []Row[uint32], width int) {
	if len(s.cells) < width*len(s.factors) {
		s.cells = make([]L, (width+width/2)*len(s.factors))
	}
	s.marks = s.marks.sized(width)
	for l, row := range rows {
		for i, col := range row.Cols {
			s.cell(col)[l], s.marks[col] = L(row.Coefs[i]), 1
		}
	}
}

// sweep leaves the reduced rows in the cells that kept lists, with every lane below p.
func (s *modularSweeper[L]) sweep(ctx context.Context, pivots []Row[uint32], mode Mode) {
	s.kept = s.kept[:0]
	for col, steps := s.marks.next(0), 0; col >= 0; col = s.marks.next(col) {
		s.marks[col] = 0
		values, pivot := s.cell(uint32(col)), &pivots[col]
		if pivot.Len() > 0 && s.scale(s.modulus, s.factors, values, s.invert(pivot.Coefs[0])) {
			s.subMul(s.modulus, s.cells, s.marks, pivot.Tail(), s.factors)
			if steps++; steps%1024 == 0 {
				work.Check(ctx)
			}
		}
		if pivot.Len() > 0 && mode != withQuotients {
			clear(values)
		} else if s.scale(s.modulus, values, values, 1) {
			s.kept = append(s.kept, uint32(col))
		}
	}
}

func (s *modularSweeper[L]) invert(lead uint32) uint32 {
	known := &s.inverses[lead*2654435761>>20]
	if known.of != lead {
		known.of = lead
		known.is, _ = s.field.Inv(lead)
	}
	return known.is
}

func (s *modularSweeper[L]) reduce(ctx context.Context, rows, pivots []Row[uint32], mode Mode) {
	s.load(rows, len(pivots))
	s.sweep(ctx, pivots, mode)
	s.unload(rows, mode)
}

// sample sets each of the samples to the remainder of a random combination of the rows.
func (s *modularSweeper[L]) sample(ctx context.Context, samples, rows, pivots []Row[uint32], random *rand.Rand) {
	s.load(nil, len(pivots))
	for _, row := range rows {
		for l := range s.factors {
			s.factors[l] = L(random.Uint64N(s.p))
		}
		s.subMul(s.modulus, s.cells, s.marks, row, s.factors)
	}
	s.sweep(ctx, pivots, Remainder)
	s.unload(samples, Remainder)
}

// unload copies the rows out of the kept cells, a few columns at a time, which stay in the cache.
func (s *modularSweeper[L]) unload(rows []Row[uint32], mode Mode) {
	var counts [cellBytes / 4]int
	s.scratch = grown(s.scratch, 2*len(s.kept)*len(rows))
	for columns := range slices.Chunk(s.kept, 64) {
		for l := range rows {
			counts[l] = s.gather(l, columns, counts[l])
		}
	}
	for l := range rows {
		rows[l] = s.gathered(l, counts[l], mode)
	}
	s.release()
}

func (s *modularSweeper[L]) scratchOf(l int) (cols, coefs []uint32) {
	return s.scratch[2*l*len(s.kept):][:len(s.kept)], s.scratch[(2*l+1)*len(s.kept):][:len(s.kept)]
}

// gather puts the nonzero entries of a lane, which are below p, after the count that its scratch has.
func (s *modularSweeper[L]) gather(l int, columns []uint32, count int) int {
	cols, coefs := s.scratchOf(l)
	cells, lanes := s.cells[l:], len(s.factors)
	for _, col := range columns {
		x := uint32(cells[int(col)*lanes])
		cols[count], coefs[count] = col, x
		count += int(-x >> 31)
	}
	return count
}

func (s *modularSweeper[L]) gathered(l, count int, mode Mode) Row[uint32] {
	cols, coefs := s.scratchOf(l)
	if count > 0 && mode == Normalized && coefs[0] != 1 {
		inverse := s.invert(coefs[0])
		for i, x := range coefs[:count] {
			coefs[i] = s.field.Mul(inverse, x)
		}
	}
	storage := slices.Concat(cols[:count], coefs[:count])
	return Row[uint32]{storage[:count:count], storage[count:]}
}

func (s *modularSweeper[L]) release() {
	for _, col := range s.kept {
		clear(s.cell(col))
		s.marks[col] = 0
	}
}

func (s *modularSweeper[L]) extend(ctx context.Context, rows, pivots []Row[uint32]) {
	s.load(rows, len(pivots))
	s.sweep(ctx, pivots, Normalized)
	s.scratch = grown(s.scratch, 2*len(s.kept)*len(rows))
	for l := range rows {
		for _, col := range s.kept {
			x := &s.cell(col)[l]
			*x = L(s.field.Reduce(uint64(*x)))
		}
		if rows[l] = s.gathered(l, s.gather(l, s.kept, 0), Normalized); rows[l].Len() > 0 {
			pivots[rows[l].Cols[0]] = rows[l]
			s.scale(s.modulus, s.factors, s.cell(rows[l].Cols[0]), 1)
			s.subMul(s.modulus, s.cells, s.marks, rows[l], s.factors)
		}
	}
	s.release()
}
