package linalg

import (
	"context"
	"math/bits"
	"math/rand/v2"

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
	kept     []keptCell                    // those that a sweep left nonzero
	inverses [4096]struct{ of, is uint32 } // of the leading coefficients met lately
}

type keptCell struct {
	col     uint32
	nonzero laneSet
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
		if pivot.Len() > 0 && s.scale(s.modulus, s.factors, values, s.invert(pivot.Coefs[0])) != 0 {
			s.subMul(s.modulus, s.cells, s.marks, pivot.Tail(), s.factors)
			if steps++; steps%1024 == 0 {
				work.Check(ctx)
			}
		}
		if pivot.Len() > 0 && mode != withQuotients {
			clear(values)
		} else if nonzero := s.scale(s.modulus, values, values, 1); nonzero != 0 {
			s.kept = append(s.kept, keptCell{uint32(col), nonzero})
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
	s.release()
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
	s.release()
}

// unload copies the rows out of the kept cells. It reads only nonzero lanes,
// which are few when a grading keeps the rows in different columns.
func (s *modularSweeper[L]) unload(rows []Row[uint32], mode Mode) {
	var counts [cellBytes / 4]int
	for _, cell := range s.kept {
		for rest := uint32(cell.nonzero); rest != 0; rest &= rest - 1 {
			counts[bits.TrailingZeros32(rest)]++
		}
	}
	for l, count := range counts[:len(rows)] {
		storage := make([]uint32, 2*count)
		rows[l], counts[l] = Row[uint32]{storage[:count:count], storage[count:]}, 0
	}
	for _, cell := range s.kept {
		values := s.cell(cell.col)
		for rest := uint32(cell.nonzero); rest != 0; rest &= rest - 1 {
			l := bits.TrailingZeros32(rest)
			rows[l].Cols[counts[l]], rows[l].Coefs[counts[l]] = cell.col, uint32(values[l])
			counts[l]++
		}
	}
	for l := 0; l < len(rows) && mode == Normalized; l++ {
		s.makeMonic(rows[l].Coefs)
	}
}

func (s *modularSweeper[L]) makeMonic(coefs []uint32) {
	if len(coefs) > 0 && coefs[0] != 1 {
		inverse := s.invert(coefs[0])
		for i, x := range coefs {
			coefs[i] = s.field.Mul(inverse, x)
		}
	}
}

// lane copies out one row that has changed since the sweep.
func (s *modularSweeper[L]) lane(l, capacity int) Row[uint32] {
	row := newRow[uint32](capacity)
	for _, cell := range s.kept {
		if x := s.field.Reduce(uint64(s.cell(cell.col)[l])); x != 0 {
			row.Append(cell.col, x)
		}
	}
	return row
}

func (s *modularSweeper[L]) release() {
	for _, cell := range s.kept {
		clear(s.cell(cell.col))
		s.marks[cell.col] = 0
	}
}

func (s *modularSweeper[L]) extend(ctx context.Context, rows, pivots []Row[uint32]) {
	s.load(rows, len(pivots))
	s.sweep(ctx, pivots, Normalized)
	s.unload(rows, Remainder)
	var changed laneSet
	for l := range rows {
		if changed>>l&1 != 0 {
			rows[l] = s.lane(l, rows[l].Len())
		}
		if rows[l].Len() == 0 {
			continue
		}
		s.makeMonic(rows[l].Coefs)
		pivots[rows[l].Cols[0]] = rows[l]
		if reached := s.scale(s.modulus, s.factors, s.cell(rows[l].Cols[0]), 1); reached>>(l+1) != 0 {
			s.subMul(s.modulus, s.cells, s.marks, rows[l], s.factors)
			changed |= reached
		}
	}
	s.release()
}
